// Streamlit runs a component's script from a blob, where relative imports fail. This script only
// imports the real module from the app's own address; components.py fills in its path.
const module = await import(new URL("__MODULE__", document.baseURI).href);

export default module.default;
