package input

import (
	"encoding/csv"
	"fmt"
	"math/rand/v2"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/dev/testkit"
)

var awkward = []string{
	"", " ", "#", "# ", " #B", "//", " // c", "```", "~~~", `"`, `""`, "'", ",", ";", "\t", "|", "\n", "\r\n", "\r", "\n\n", "\\",
	"(", ")", "[", "]", "{", "-", "---", "=", ".", "7", "1,234", "2 3", "1e5", "NaN", "n/a", "#DIV/0!", "Total", "x", "alpha", "é", "π", "\uFEFF",
}

func awkwardText(random *rand.Rand) string {
	var text strings.Builder
	for range random.IntN(4) {
		text.WriteString(awkward[random.IntN(len(awkward))])
	}
	return text.String()
}

// writtenTable returns a table as encoding/csv writes it, the number of its column
// "value", and the integers there. Each other cell is awkward, and in the header starts
// with the given prefix.
func writtenTable(t *testing.T, random *rand.Rand, prefix string) (text string, column int, values []string) {
	var table strings.Builder
	w := csv.NewWriter(&table)
	w.Comma, w.UseCRLF = rune(",,,;\t|"[random.IntN(6)]), random.IntN(2) == 0
	record := make([]string, 1+random.IntN(5))
	column = random.IntN(len(record))
	for row := range 2 + random.IntN(6) {
		for i := range record {
			record[i] = prefix + awkwardText(random)
		}
		record[column], prefix = "value", ""
		if row > 0 {
			record[column] = operand.Signed(random, random.IntN(3)).String()
			values = append(values, record[column])
		}
		require.NoError(t, w.Write(record))
	}
	w.Flush()
	return table.String(), column + 1, values
}

func TestAnyCSVGivesItsColumn(t *testing.T) {
	random := operand.Source(1)
	for i := range testkit.Rounds(6000) {
		// Without a name to look for, only words show which line is the header.
		byName := i%2 == 0
		text, column, values := writtenTable(t, random, map[bool]string{false: "name"}[byName])
		r := piped(text)
		r.Columns = []string{map[bool]string{false: fmt.Sprint(column), true: "value"}[byName]}
		l, err := r.Factors("-")
		require.NoError(t, err, "%q %v", text, r.Columns)
		require.NoError(t, r.CheckColumns(), "%q %v", text, r.Columns)
		require.Equal(t, strings.Join(values, " "), listValues(l), "%q %v", text, r.Columns)
	}
}

// What is allocated bounds the peak from above, whenever the collector runs.
func TestAWideTableTakesMemoryForItsFirstRowsOnly(t *testing.T) {
	row := "1" + strings.Repeat(",1", 15000)
	for _, text := range []string{strings.Repeat(row+"\n", 200), strings.Repeat("["+row+"]\n", 200)} {
		r := Reader{Columns: []string{"5"}}
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		l, err := r.List(text)
		runtime.ReadMemStats(&after)
		require.NoError(t, err)
		require.Equal(t, 200, l.Len())
		const cellBytes = 8 // far less than holding every cell takes
		require.Less(t, after.TotalAlloc-before.TotalAlloc, uint64(200*15000*cellBytes))
	}
}
