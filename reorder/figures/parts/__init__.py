"""The parts around a figure's cells. Each is plain data, and measures and draws itself."""
