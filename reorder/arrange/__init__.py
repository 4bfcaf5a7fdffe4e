"""Arranging by hand, as pure functions. Dragging and the slider need the browser's speed, and are
in ui/assets/arrange."""
