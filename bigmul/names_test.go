package bigmul

import (
	"errors"
	"fmt"
	"go/ast"
	"go/build"
	"go/parser"
	"go/token"
	"go/types"
	"math/big"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// onlyImport supplies one package, or none. Types from any other come out invalid.
type onlyImport struct{ known *types.Package }

func (i onlyImport) Import(path string) (*types.Package, error) {
	if i.known != nil && path == i.known.Path() {
		return i.known, nil
	}
	return nil, errors.New("not needed")
}

// declarations reads a package's names from its source, since reflection cannot list them.
func declarations(t *testing.T, path string, known *types.Package) *types.Package {
	found, err := build.Import(path, ".", 0)
	require.NoError(t, err)
	positions := token.NewFileSet()
	var files []*ast.File
	for _, name := range found.GoFiles {
		file, err := parser.ParseFile(positions, filepath.Join(found.Dir, name), nil, parser.SkipObjectResolution)
		require.NoError(t, err)
		files = append(files, file)
	}
	config := types.Config{Importer: onlyImport{known}, IgnoreFuncBodies: true, Error: func(error) {}}
	declared, _ := config.Check(path, positions, files, nil)
	return declared
}

func TestHasEveryNameOfMathBig(t *testing.T) {
	if testing.Short() {
		t.Skip("the names are the same on every system")
	}
	theirs := declarations(t, "math/big", declarations(t, "math", nil))
	ours := declarations(t, ".", theirs)
	describe := func(object types.Object) string {
		text := types.TypeString(object.Type(), func(*types.Package) string { return "" })
		if constant, ok := object.(*types.Const); ok {
			text += " = " + constant.Val().ExactString()
		}
		return fmt.Sprintf("%T %s", object, text)
	}
	require.NotNil(t, theirs.Scope().Lookup("ParseFloat"))
	for _, name := range theirs.Scope().Names() {
		if !token.IsExported(name) {
			continue
		}
		want, got := theirs.Scope().Lookup(name), ours.Scope().Lookup(name)
		require.NotNil(t, got, "bigmul lacks %s", name)
		require.NotContains(t, describe(want), "invalid", name)
		require.Equal(t, describe(want), describe(got), name)
		// Every type is math/big's own, but for those whose methods are compared below.
		if _, isType := want.(*types.TypeName); isType && !types.Identical(want.Type(), got.Type()) {
			require.Contains(t, []string{"Int", "Rat", "Float"}, name)
		}
	}
}

// counterparts maps each of math/big's number types to ours.
var counterparts = map[reflect.Type]reflect.Type{
	reflect.TypeFor[*big.Int]():   reflect.TypeFor[*Int](),
	reflect.TypeFor[*big.Rat]():   reflect.TypeFor[*Rat](),
	reflect.TypeFor[*big.Float](): reflect.TypeFor[*Float](),
}

func TestHasEveryMethodOfMathBig(t *testing.T) {
	for theirType, ourType := range counterparts {
		for theirs := range theirType.Methods() {
			ours, ok := ourType.MethodByName(theirs.Name)
			require.True(t, ok, "%v lacks %s", ourType, theirs.Name)
			require.Equal(t, strings.ReplaceAll(theirs.Type.String(), "*big.", "*bigmul."), ours.Type.String())
		}
	}
}
