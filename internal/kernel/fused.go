package kernel

// A back end may also offer the fused kernels in this file. Each does the work of several
// plain ones in a single trip through memory. Callers fall back on the plain ones,
// which are also what the fused ones are tested against.

// ColumnRows is the height of the grid that a ColumnField works on.
const ColumnRows = 16

// Columns are some neighbouring columns of a grid of ColumnRows rows, and say where those
// lie in an array. The first four levels of a transform combine only lanes of the same column.
type Columns struct {
	// The array has only the rows from First to End. They are the first half, the start of
	// the second half, or both: First is 0 or 8, and End is at least 8 and above First.
	First, End    int
	Start, Stride int // row First starts at lane Start, and the others Stride apart, a multiple of Leaf
	Count         int // of columns: a positive multiple of the kernels' unit
	// PastCache is a hint to LoadColumns, that the rows would leave the cache before their next use.
	PastCache bool
}

// A Source says which of an operand's coefficients belong in some Columns. Those past the
// operand's end are zero.
type Source struct {
	Width int // bits in a coefficient
	First int // the coefficient in row 0 and the first column: a multiple of the kernels' unit
	Pitch int // coefficients from one row to the next: a multiple of the kernels' unit
}

// A Tile is scratch memory for a ColumnField: room for one group of columns of the grid. It
// holds no pointer, may start out with any contents, and should start on a cache line.
type Tile struct {
	coefficients [ColumnRows * Group]uint64 // as they come from the operand
	//lint:ignore U1000 Only the assembly uses it.
	quarters [ColumnRows * Group]uint64 // between the second level and the third
	// rowOffsets has the bytes from the grid's first row in memory to each of the next. The
	// entries past its last row repeat that row's.
	rowOffsets [ColumnRows]uint64
	limbs      [MaxWidth + Overread]uint64 // a group at the operand's end, padded with zeros
}

// A ColumnField does the first four levels of a transform in one trip through memory.
type ColumnField interface {
	// Tiled reports whether the kernels work on a Tile, rather than on a column in registers.
	// Their unit is then a Group of columns, and otherwise a Leaf.
	Tiled() bool
	// LoadColumns is Load, and then four levels of Forward from the root, with a table of the
	// forward twiddles. It reads nothing outside limbs, and writes only the rows of c.
	LoadColumns(v []uint64, c Columns, limbs []uint64, from Source, t *Table, scratch *Tile)
	// JoinColumns undoes those four levels, except that it leaves the lanes multiplied by 16.
	// The coefficients from row End on must be zero, which is why it can do without those
	// rows. It takes the inverse range to the joined range. It needs First == 0 and End > 8,
	// and Count >= 2·Leaf unless it has all the rows.
	JoinColumns(v []uint64, c Columns, forward, inverse *Table, scratch *Tile)
}

// ColumnsOf returns f's ColumnField, or nil if it has none for its prime.
func ColumnsOf(f Field) ColumnField {
	if f, ok := f.(interface{ columns() ColumnField }); ok {
		return f.columns()
	}
	return nil
}
