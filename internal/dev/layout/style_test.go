package layout

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"path"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// A call that is made only for its effect is a step of its own. Before a condition it is easily
// overlooked, since a reader expects nothing there but the values that the condition tests.
func TestNoBareCallComesBeforeACondition(t *testing.T) {
	require.NoError(t, fs.WalkDir(root, ".", func(name string, _ fs.DirEntry, err error) error {
		if err != nil || path.Ext(name) != ".go" {
			return err
		}
		source, err := fs.ReadFile(root, name)
		require.NoError(t, err)
		for _, line := range bareCalls(t, name, source) {
			t.Errorf("%s:%d: give the call before the condition a line of its own", name, line)
		}
		return nil
	}))
}

func TestBareCallsAreToldFromAssignments(t *testing.T) {
	const source = `package p
	func f() {
		if g(); a {} else if x.g(); b {}
		switch g(); {}
		switch g(); x.(type) {}
		if v := g(); v {}
		if g() {}
	}`
	assert.Equal(t, []int{3, 3, 4, 5}, bareCalls(t, "sample.go", []byte(source)))
}

// bareCalls returns the lines on which an if or a switch starts with a call whose result is unused.
func bareCalls(t *testing.T, name string, source []byte) (lines []int) {
	positions := token.NewFileSet()
	file, err := parser.ParseFile(positions, name, source, parser.SkipObjectResolution)
	require.NoError(t, err)
	for node := range ast.Preorder(file) {
		var first ast.Stmt
		switch n := node.(type) {
		case *ast.IfStmt:
			first = n.Init
		case *ast.SwitchStmt:
			first = n.Init
		case *ast.TypeSwitchStmt:
			first = n.Init
		}
		if _, isBare := first.(*ast.ExprStmt); isBare {
			lines = append(lines, positions.Position(first.Pos()).Line)
		}
	}
	return lines
}
