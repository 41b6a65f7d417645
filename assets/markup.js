// Draws the plain HTML that layouts/core/markup.py has gathered, around the components within it.
(() => {
  const { createElement } = window.React;

  /** @param {{ element: Gathered, children: unknown }} props */
  function Markup({ element, children }) {
    const inner = [children].flat();
    /** @type {(content: Gathered | string | number) => unknown} */
    const drawn = (content) => {
      if (!Array.isArray(content)) return typeof content === "number" ? inner[content] : content;
      const [tag, attributes, ...within] = content;
      return createElement(tag, attributes, ...within.map(drawn));
    };
    return drawn(element);
  }

  window.fertility_components = { Markup };
})();
