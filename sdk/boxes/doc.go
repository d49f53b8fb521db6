// Package boxes is the geometry that packing in two and in three dimensions share.
// Authors meet it through packages pack2d and pack3d, which name its types for one
// number of dimensions. Import it to write a component once for both.
//
// All numbers are exact integers. The axes are [X] for width, [Y] for height and [Z]
// for depth, and a bin's corner is at 0 on each. In two dimensions a box is a
// rectangle, and its volume is its area.
//
// A loop over [State.Bins] and [Bin.Free] sees every place. [State.Search] and [State.Touching] pass
// over those that cannot win, which matters among thousands of bins, or of items in one.
//
// The shared numbers of an instance are the size of a bin, then 1 if items may be
// turned or else 0, then in three dimensions the support in [SupportUnits]. An item's
// numbers are its size. A move is the number of a bin, the corner of the item that is
// nearest to 0, and the item's size as placed. Bins count from 0 in order of opening;
// the number of open bins opens a new one. Offline, the number of the item comes first.
//
// With a kerf, the bin and every item are one kerf larger along each axis, so components
// need not know of it. The support is then there in two dimensions too. The kerf follows
// it, and then more shared numbers that only the domain reads.
package boxes

// SupportUnits is the whole of a box's base, in the units that an instance states
// the least support in.
const SupportUnits = 1_000_000
