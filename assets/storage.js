// Keeps each study in the browser under a key of its own, so that nothing overwrites other work.
(() => {
  const lab = (window.fertilityLab ??= {});
  const PREFIX = "fertility-lab:study:";
  const TAB_KEY = "fertility-lab:current";

  let key = null; // null until the study on screen has been stored
  let lastStored = null;
  let lastContent = null;

  function read(name) {
    try {
      return JSON.parse(localStorage.getItem(name)) ?? undefined;
    } catch {
      return {}; // the server says that it is damaged
    }
  }

  function storedStudies() {
    return Object.keys(localStorage)
      .filter((name) => name.startsWith(PREFIX))
      .map((name) => ({ name, entry: read(name) }))
      .sort((one, other) => (other.entry?.savedAt ?? 0) - (one.entry?.savedAt ?? 0));
  }

  function store({ study, view, locks }) {
    const content = JSON.stringify({ study, view, locks });
    if (content === lastContent) return;
    const changedByAnotherTab = key && localStorage.getItem(key) !== lastStored;
    if (!key || changedByAnotherTab) key = PREFIX + Date.now().toString(36) + Math.random().toString(36).slice(2, 6);
    const text = JSON.stringify({ format: 1, savedAt: Date.now(), study, view, locks });
    localStorage.setItem(key, text);
    [lastStored, lastContent] = [text, content];
    sessionStorage.setItem(TAB_KEY, key);
  }

  lab.start = () => {
    let entry;
    try {
      const own = sessionStorage.getItem(TAB_KEY);
      key = (own && localStorage.getItem(own) ? own : storedStudies()[0]?.name) ?? null;
      lastStored = key && localStorage.getItem(key);
      entry = key ? read(key) : undefined;
    } catch {
      key = null; // storage is switched off, which the first attempt to store reports
    }
    lab.command("restore", entry);
  };

  document.addEventListener("workspace", ({ detail: { workspace, answered } }) => {
    if (answered.some((action) => action.command === "restore") && workspace.problems.page) key = null;
    try {
      store(workspace);
      document.body.classList.remove("is-unsaved");
    } catch {
      document.body.classList.add("is-unsaved");
    }
  });
})();
