/** @import { Attributes, Shape } from "../runtime/types.js" */

export const SVG = "http://www.w3.org/2000/svg";

/**
 * Set attributes, leaving alone those that are right already. False or undefined removes one.
 * @param {Element} element
 * @param {Attributes} attributes
 */
export function assign(element, attributes) {
  for (const [name, value] of Object.entries(attributes)) {
    if (value === undefined || value === false) element.removeAttribute(name);
    else if (element.getAttribute(name) !== String(value)) {
      element.setAttribute(name, String(value));
    }
  }
}

/**
 * An HTML element. Strings among its children are text, never markup.
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {Attributes} [attributes]
 * @param {(Node | string)[]} children
 * @returns {HTMLElementTagNameMap[K]}
 */
export function make(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  assign(element, attributes);
  element.append(...children);
  return element;
}

/**
 * A span of HTML that Python has typeset and escaped.
 * @param {string} className
 * @param {string} html
 */
export function typeset(className, html) {
  const element = make("span", { class: className });
  element.innerHTML = html;
  return element;
}

/**
 * A block of HTML that Python has typeset and escaped. It is hidden if it is empty.
 * @param {string} className
 * @param {string} html
 */
export function passage(className, html) {
  return Object.assign(make("div", { class: className, hidden: !html }), { innerHTML: html });
}

/**
 * @param {Node | string} label
 * @param {() => void} onClick
 * @param {Attributes} [attributes]
 */
export function button(label, onClick, attributes = {}) {
  const element = make("button", { type: "button", ...attributes }, label);
  element.addEventListener("click", onClick);
  return element;
}

/**
 * A text field that reports what was typed, on Enter or on leaving it.
 * @param {Attributes} attributes
 * @param {(text: string) => void} onEnter
 */
export function field(attributes, onEnter) {
  const element = make("input", {
    type: "text",
    spellcheck: "false",
    autocomplete: "off",
    ...attributes,
  });
  element.addEventListener("input", () => (element.dataset.typing = "true"));
  element.addEventListener("blur", () => delete element.dataset.typing);
  element.addEventListener("change", () => {
    delete element.dataset.typing;
    onEnter(element.value);
  });
  return element;
}

/**
 * Fill a `field`, unless someone is typing in it.
 * @param {HTMLInputElement} element
 * @param {string} text
 */
export function fill(element, text) {
  if (!element.dataset.typing && element.value !== text) element.value = text;
}

/**
 * A dot in an operation's colour.
 * @param {string} colour
 */
export function dot(colour) {
  return make("span", { class: "dot", style: `background: ${colour}` });
}

/**
 * @param {Node} element
 * @param {string} text
 */
export function write(element, text) {
  if (element.textContent === text) return;
  // A new node would make the browser check every `:has` and `:empty` rule again.
  const { firstChild, lastChild } = element;
  if (text && firstChild === lastChild && firstChild instanceof Text) firstChild.data = text;
  else element.textContent = text;
}

/**
 * Give a parent these children. Those that stay in order are not touched, and keep their focus.
 * @param {Element} parent
 * @param {Element[]} children
 */
export function arrange(parent, children) {
  for (const child of [...parent.children]) if (!children.includes(child)) child.remove();
  children.forEach((child, i) => {
    if (parent.children[i] !== child) parent.insertBefore(child, parent.children[i] ?? null);
  });
}

/**
 * Make an SVG element hold these shapes, reusing the elements that it has.
 * @param {Element} parent
 * @param {Shape[]} shapes
 */
export function paint(parent, shapes) {
  shapes.forEach(([tag, attributes, text], i) => {
    let element = parent.children[i];
    if (
      element?.tagName !== tag ||
      element.getAttributeNames().some((name) => !(name in attributes))
    ) {
      const fresh = document.createElementNS(SVG, tag);
      if (element) element.replaceWith(fresh);
      else parent.append(fresh);
      element = fresh;
    }
    assign(element, attributes);
    if (text !== undefined) write(element, text);
  });
  while (parent.children.length > shapes.length) parent.lastChild?.remove();
}

/** @type {CanvasRenderingContext2D | null} */
let measurer = null;

/**
 * @param {string} family
 * @returns {import("./labels.js").Widths} How wide texts are in that font.
 */
export function textWidths(family) {
  measurer ??= document.createElement("canvas").getContext("2d");
  return (words, weight, size) => {
    if (!measurer) return 0.6 * size * words.length;
    measurer.font = `${weight} ${size}px ${family}`;
    return measurer.measureText(words).width;
  };
}
