package kernel

// A back end may also offer the kernels in this file. Each does the work of several
// plain ones in a single trip through memory. Callers fall back on the plain ones,
// which are also what the fused ones are tested against.

// ColumnRows is the height of the grid that a ColumnField works on.
const ColumnRows = 16

// Columns are some neighbouring columns of a grid of ColumnRows rows. The first
// four levels of a transform combine only lanes of the same column.
type Columns struct {
	First, End    int // the rows that are kept: First is 0 or 8, and First < End, 8 <= End
	Start, Stride int // row First starts at lane Start, and the others Stride apart
	Count         int // of columns: a positive multiple of Leaf
}

// A Source is an operand as a grid of coefficients. Those past its end are zero.
type Source struct {
	Width int // bits in a coefficient
	First int // the coefficient in row 0 and the first column: a multiple of Leaf
	Pitch int // coefficients from one row to the next: a multiple of Leaf
}

// A ColumnField keeps a whole column in registers.
type ColumnField interface {
	// LoadColumns is Load, and then four levels of Forward from the root, with a
	// table of the forward twiddle factors. It reads nothing outside limbs, and
	// writes only the rows that are kept.
	LoadColumns(v []uint64, c Columns, limbs []uint64, from Source, t *Table)
	// JoinColumns inverts those four levels, but for a factor of 16, given that the
	// coefficients from row End on are zero. That is why it needs only the rows
	// that are kept. It works in the inverse range. It needs First == 0, End > 8, and
	// two leaves of columns or more unless it has all the rows.
	JoinColumns(v []uint64, c Columns, forward, inverse *Table)
}

// ColumnsOf returns f's ColumnField, or nil if it has none for its prime.
func ColumnsOf(f Field) ColumnField {
	if f, ok := f.(interface{ columns() ColumnField }); ok {
		return f.columns()
	}
	return nil
}
