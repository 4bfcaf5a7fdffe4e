// Streamlit runs a component's script from a blob, where relative imports fail. This script only
// imports the real modules from the app's own address; components.py fills in their paths.
// The first would import the others, but one level at a time, which is slower.
const paths = "__MODULES__".split(" ");
const [main] = await Promise.all(paths.map((path) => import(new URL(path, document.baseURI).href)));

export default main.default;
