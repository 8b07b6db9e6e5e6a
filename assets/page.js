/** What every page asks of the browser, and Streamlit has no setting for. parts/shell.py runs it. */

/** The query parameters that name a place within a page. See `PLACES` in state/session.py. */
const PLACES = ["view", "lesson", "challenge", "slide"];

/**
 * Whether this is a move that Back should take back: to another page, or from one place in a page
 * to another. A page that names its place on arrival has not moved.
 * @type {(from: URL, to: URL) => boolean}
 */
function isMove(from, to) {
  if (from.pathname !== to.pathname) return true;
  return PLACES.some((name) => {
    const [before, after] = [from, to].map((url) => url.searchParams.get(name));
    return before && after && before !== after;
  });
}

/** Streamlit adds an entry to the history for each change of a query parameter. */
function addEntriesOnlyForMoves() {
  const push = history.pushState.bind(history);
  history.pushState = (state, title, url) => {
    if (isMove(new URL(location.href), new URL(url ?? "", location.href))) push(state, title, url);
    else history.replaceState(state, title, url);
  };
}

/** A text field reports only when it is left. Escape and Back would remove it before that. */
function reportTypingBeforeLeaving() {
  const leaveField = () => {
    const field = document.activeElement;
    if (!(field instanceof HTMLElement)) return;
    if (!field.closest("[data-testid=stTextInput], [data-testid=stTextArea]")) return;
    field.blur();
    field.focus();
  };
  addEventListener("keydown", ({ key }) => key === "Escape" && leaveField(), true);
  addEventListener("popstate", leaveField, true);
}

/**
 * After a button's first click, the second of a double click would meet that button again, or
 * whatever has moved into its place. Only Undo and Redo are meant to be pressed so quickly.
 */
function countDoubleClicksOnce() {
  let beganOnButton = false;
  /** @param {MouseEvent} event */
  const guard = (event) => {
    if (event.detail > 1 && beganOnButton) {
      event.preventDefault();
      event.stopImmediatePropagation();
    } else if (event.type === "mousedown" && event.target instanceof Element) {
      const button = event.target.closest("[data-testid=stButton] button");
      beganOnButton = Boolean(button && !button.closest(".st-key-fogi-bar"));
    }
  };
  for (const type of /** @type {const} */ (["mousedown", "mouseup", "click"]))
    addEventListener(type, guard, true);
}

if (!("fogiPage" in document.documentElement.dataset)) {
  document.documentElement.dataset.fogiPage = "";
  addEntriesOnlyForMoves();
  reportTypingBeforeLeaving();
  countDoubleClicksOnce();
}
