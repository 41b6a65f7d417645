// Two Dash components that keep few others mounted, since Dash's renderer visits each on every update.
(() => {
  const { createElement } = window.React;

  /**
   * The plain HTML that layouts/core/markup.py has gathered, around the components within it.
   * @param {{ element: Gathered, children: unknown }} props
   */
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

  /**
   * Its controls are built when it is first opened.
   * @param {{ children: unknown[], wasOpened?: boolean, setProps(props: object): void }} props
   */
  function Fold({ children: [summary, body], wasOpened, setProps }) {
    const onToggle = () => setProps({ wasOpened: true });
    return createElement("details", { className: "fold", onToggle }, summary, wasOpened && body);
  }

  window.fertility_components = { ...window.fertility_components, Markup, Fold };
})();
