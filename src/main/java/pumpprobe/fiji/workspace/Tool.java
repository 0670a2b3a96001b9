package pumpprobe.fiji.workspace;

/** What dragging on the map does. */
enum Tool {
  ZOOM("Zoom", "Click to pin the cursor or let it go. Drag to zoom, and double-click to see all."),
  CROP("Crop", "Drag over the part to keep."),
  MASK("Mask", "Drag over pixels to leave out."),
  TIME_ZERO(
      "Time zero", "Drag a handle onto the onset, or drag anywhere else to move the whole curve.");

  final String title;
  final String hint;

  Tool(String title, String hint) {
    this.title = title;
    this.hint = hint;
  }
}
