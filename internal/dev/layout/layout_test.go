package layout

import (
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"os/exec"
	"path"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const module = "github.com/bigmul/bigmul/"

var root = os.DirFS("../../..")

// layers lists folders from the bottom up. A package belongs to the innermost folder listed that
// holds it. It may import from that folder and from lower layers, but not from the other folders
// of its layer. The tools lie above the libraries, which must never need them.
var layers = [][]string{
	{"internal/cpu", "internal/work"},
	{"internal/tuning", "internal/limb"},
	{"internal/machine", "internal/limb/field", "internal/limb/spread"},
	{"internal/scratch"},
	{"internal/kernel", "internal/limb/pieces"},
	{"crt", "internal/arith/schoolbook"},
	{"ntt", "internal/fft", "internal/arith/karatsuba"},
	{"internal/arith/mul"},
	{"internal/arith"},
	{"internal/algebra"},
	{"bigmul", "poly", "modular", "schoolbook", "karatsuba"},
	{"internal/dev/gmp"},
	{"internal/bench"},
	{"internal/dev"},
	{"cmd", "bench"},
}

// placeOf returns the folder that a package belongs to, and that folder's layer.
func placeOf(t *testing.T, pkg string) (folder string, layer int) {
	for folder = pkg; folder != "."; folder = path.Dir(folder) {
		if layer = slices.IndexFunc(layers, func(folders []string) bool { return slices.Contains(folders, folder) }); layer >= 0 {
			return folder, layer
		}
	}
	t.Fatalf("%s has no layer", pkg)
	return "", 0
}

// imports returns what each package imports outside its tests, under any build tags.
func imports(t *testing.T) map[string][]string {
	all := map[string][]string{}
	require.NoError(t, fs.WalkDir(root, ".", func(name string, _ fs.DirEntry, err error) error {
		if err != nil || path.Ext(name) != ".go" || strings.HasSuffix(name, "_test.go") {
			return err
		}
		source, err := fs.ReadFile(root, name)
		require.NoError(t, err)
		file, err := parser.ParseFile(token.NewFileSet(), name, source, parser.ImportsOnly)
		require.NoError(t, err)
		for _, spec := range file.Imports {
			imported, _ := strconv.Unquote(spec.Path.Value)
			all[path.Dir(name)] = append(all[path.Dir(name)], imported)
		}
		return nil
	}))
	return all
}

func TestImportsPointDown(t *testing.T) {
	_, lastLibrary := placeOf(t, "bigmul")
	for pkg, list := range imports(t) {
		folder, layer := placeOf(t, pkg)
		for _, imported := range list {
			if ours, ok := strings.CutPrefix(imported, module); ok {
				itsFolder, itsLayer := placeOf(t, ours)
				assert.True(t, itsLayer < layer || itsFolder == folder, "%s imports %s", pkg, ours)
			} else if host, _, _ := strings.Cut(imported, "/"); strings.Contains(host, ".") && layer <= lastLibrary {
				assert.True(t, strings.HasPrefix(imported, "golang.org/x/sys/"), "the library %s imports %s", pkg, imported)
			}
		}
	}
}

// Only the tag gmp, which gives the bench command a second peer, may link a tool: the GMP binding.
func TestCommandLinksNoTools(t *testing.T) {
	for _, system := range []string{"linux", "darwin", "windows"} {
		list := exec.Command("go", "list", "-deps", "-tags=", module+"cmd/bigmul")
		list.Env = append(os.Environ(), "GOOS="+system, "GOARCH=arm64")
		linked, err := list.Output()
		require.NoError(t, err)
		require.Contains(t, string(linked), module+"internal/bench/compare")
		for _, pkg := range strings.Fields(string(linked)) {
			assert.NotContains(t, pkg, module+"internal/dev/", system)
		}
	}
}

func TestProductsRunThroughTheEngine(t *testing.T) {
	all := imports(t)
	for pkg, needed := range map[string][]string{
		"bigmul":                   {"internal/arith/mul"},
		"internal/arith/mul":       {"internal/arith/schoolbook", "internal/arith/karatsuba", "ntt"},
		"schoolbook":               {"internal/arith/schoolbook"},
		"karatsuba":                {"internal/arith/karatsuba"},
		"internal/arith/karatsuba": {"internal/arith/schoolbook"},
		"ntt":                      {"crt"},
	} {
		for _, imported := range needed {
			assert.Contains(t, all[pkg], module+imported, pkg)
		}
	}
}

func TestInternalHasAtMostADozenEntries(t *testing.T) {
	entries, err := fs.ReadDir(root, "internal")
	require.NoError(t, err)
	require.LessOrEqual(t, len(entries), 12)
}
