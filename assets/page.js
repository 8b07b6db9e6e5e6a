/** What every page asks of the browser, and Streamlit has no setting for. parts/shell.py runs it. */

/** The query parameters that name a place within a page. See `PLACES` in state/session.py. */
const PLACES = ["view", "lesson", "challenge", "slide"];

/** How long a link or Back waits for typed text to reach the server. */
const REPORTING_MS = 120;

const PAGE_LINK = "[data-testid=stPageLink-NavLink]";
const TEXT_FIELD =
  "[data-testid=stTextInput], [data-testid=stTextArea], [data-testid=stNumberInput]";
const PRESSED_ONCE = "[data-testid=stButton] button, [role=dialog] button, [role=option]";

/**
 * Whether an address names another place in the same page. A page that names its place on arrival
 * has not moved.
 * @type {(from: URL, to: URL) => boolean}
 */
function isAnotherPlace(from, to) {
  return PLACES.some((name) => {
    const [before, after] = [from, to].map((url) => url.searchParams.get(name));
    return before && after && before !== after;
  });
}

/**
 * Streamlit adds an entry to the history for each change of a query parameter. After a click on a
 * page's link, it may also write that page's parameters before its path, into the old page's entry.
 */
function addEntriesOnlyForMoves() {
  const push = history.pushState.bind(history);
  let isLeaving = false;
  /** @param {Event} event */
  const notice = ({ target }) => {
    const link = target instanceof Element && target.closest(PAGE_LINK);
    isLeaving = Boolean(link && !link.closest(".st-key-fogi-here"));
  };
  for (const type of ["click", "pointerdown", "keydown", "popstate"]) {
    addEventListener(type, notice, true);
  }
  history.pushState = (state, title, url) => {
    const [from, to] = [new URL(location.href), new URL(url ?? "", location.href)];
    if (from.pathname !== to.pathname) isLeaving = false;
    if (isLeaving) return;
    if (from.pathname !== to.pathname || isAnotherPlace(from, to)) push(state, title, url);
    else history.replaceState(state, title, url);
  };
}

/**
 * A text field reports only when it is left, and a moment late. Escape, Back or a link would remove
 * it before that. So the last two wait.
 */
function reportTypingBeforeLeaving() {
  let hasTyped = false;
  const leaveField = () => {
    const field = document.activeElement;
    if (!(field instanceof HTMLElement && field.closest(TEXT_FIELD))) return;
    field.blur();
    field.focus();
  };
  /** @param {MouseEvent} event */
  const delayLink = (event) => {
    const link = event.target instanceof Element && event.target.closest(PAGE_LINK);
    if (!(hasTyped && link instanceof HTMLElement) || event.ctrlKey || event.metaKey) return;
    hasTyped = false;
    event.preventDefault();
    event.stopImmediatePropagation();
    setTimeout(() => link.click(), REPORTING_MS);
  };
  // Not every browser has the Navigation API, and TypeScript has no types for it.
  const { navigation } = /** @type {any} */ (window);
  /** @param {Event & {navigationType: string, destination: {key: string}}} event */
  const delayBack = (event) => {
    if (!(hasTyped && event.navigationType === "traverse" && event.cancelable)) return;
    if (!document.activeElement?.closest(TEXT_FIELD)) return;
    const { key } = event.destination;
    hasTyped = false;
    event.preventDefault();
    leaveField();
    setTimeout(() => navigation.traverseTo(key), REPORTING_MS);
  };
  addEventListener("input", ({ target }) => {
    hasTyped = target instanceof Element && Boolean(target.closest(TEXT_FIELD));
  });
  addEventListener("click", delayLink, true);
  /** @param {KeyboardEvent} event */
  const hearKey = ({ key }) => {
    if (key === "Escape") leaveField();
    if (key === "Escape" || key === "Enter") hasTyped = false;
  };
  addEventListener("keydown", hearKey, true);
  navigation?.addEventListener("navigate", delayBack);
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
      const button = event.target.closest(PRESSED_ONCE);
      beganOnButton = Boolean(button && !button.closest(".st-key-fogi-bar"));
    }
  };
  for (const type of /** @type {const} */ (["mousedown", "mouseup", "click"])) {
    addEventListener(type, guard, true);
  }
}

if (!("fogiPage" in document.documentElement.dataset)) {
  document.documentElement.dataset.fogiPage = "";
  addEntriesOnlyForMoves();
  reportTypingBeforeLeaving();
  countDoubleClicksOnce();
}
