package layout

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"io/fs"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// The engine's code trusts its callers, and writes past a slice that is too short. So whatever
// its public packages export, under any build tags, must be part of the recorded API.
func TestTheEngineExportsOnlyItsAPI(t *testing.T) {
	recorded, err := fs.ReadFile(root, ".ci/api.txt")
	require.NoError(t, err)
	for _, pkg := range []string{"schoolbook", "karatsuba", "ntt", "crt"} {
		var want []string
		declaration := regexp.MustCompile(`(?m)^package ` + pkg + `: (?:const|var|func|type|method \(\*?\w+\)) (\w+)`)
		for _, match := range declaration.FindAllSubmatch(recorded, -1) {
			want = append(want, string(match[1]))
		}
		got := exports(t, pkg)
		require.NotEmpty(t, got, pkg)
		assert.Subset(t, want, got, "package %s exports more than .ci/api.txt records", pkg)
	}
}

// exports returns the names that a package exports, with the methods of its exported types.
func exports(t *testing.T, pkg string) (names []string) {
	files, err := fs.Glob(root, pkg+"/*.go")
	require.NoError(t, err)
	add := func(name *ast.Ident) {
		if name.IsExported() {
			names = append(names, name.Name)
		}
	}
	for _, name := range files {
		if strings.HasSuffix(name, "_test.go") {
			continue
		}
		source, err := fs.ReadFile(root, name)
		require.NoError(t, err)
		file, err := parser.ParseFile(token.NewFileSet(), name, source, parser.SkipObjectResolution)
		require.NoError(t, err)
		ast.Inspect(file, func(node ast.Node) bool {
			switch n := node.(type) {
			case *ast.File, *ast.GenDecl:
				return true
			case *ast.FuncDecl:
				if n.Recv == nil || ast.IsExported(strings.TrimPrefix(types.ExprString(n.Recv.List[0].Type), "*")) {
					add(n.Name)
				}
			case *ast.TypeSpec:
				add(n.Name)
			case *ast.ValueSpec:
				for _, name := range n.Names {
					add(name)
				}
			}
			return false
		})
	}
	return names
}
