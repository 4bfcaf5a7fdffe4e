// On a narrow screen the menu of pages lies over the page. Streamlit closes it after a choice only
// if the browser calls itself a phone, which it does not on a tablet or as a "desktop site".

const LINK = "[data-testid=stSidebarNavLink]";
const CLOSE = "[data-collapsed=false] [data-testid=stSidebarCollapseButton] button";

export function closeMenuAfterChoice(event) {
  if (!event.target.closest?.(LINK)) return;
  // Later, or this would open the menu again where Streamlit is closing it.
  requestAnimationFrame(() => document.querySelector(CLOSE)?.click());
}
