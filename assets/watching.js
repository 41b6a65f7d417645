// A Dash component that has actions.js look for edits and answers after each update.
// A callback on every field could do so too, but costs Dash's renderer a dozen more updates each time.
(() => {
  function Watch() {
    const store = window.dash_component_api.useDashContext().useStore();
    window.React.useEffect(() => {
      let timer = 0;
      const lookSoon = () => {
        clearTimeout(timer);
        timer = setTimeout(window.fertilityLab.look); // outside the update, where changes take effect at once
      };
      lookSoon();
      return store.subscribe(lookSoon);
    }, [store]);
    return null;
  }

  window.fertility_components = { ...window.fertility_components, Watch };
})();
