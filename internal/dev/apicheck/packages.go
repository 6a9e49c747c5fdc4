package main

import (
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"os"
	"slices"
	"strings"
)

// describeModule describes every package that another module can import.
func describeModule() ([]string, error) {
	const format = "{{.ImportPath}}\t{{.Export}}\t{{if and (not .DepOnly) (ne .Name `main`)}}{{.Module.Path}}{{end}}"
	listing, err := output("go", "list", "-export", "-deps", "-f", format, "./...")
	if err != nil {
		return nil, err
	}
	exportFiles := map[string]string{}
	load := importer.ForCompiler(token.NewFileSet(), "gc", func(path string) (io.ReadCloser, error) {
		return os.Open(exportFiles[path])
	})
	var lines []string
	for entry := range strings.Lines(listing) { // a package comes after those that it imports
		fields := strings.Split(strings.TrimRight(entry, "\r\n"), "\t")
		path, module := fields[0], fields[2]
		exportFiles[path] = fields[1]
		if module == "" || slices.Contains(strings.Split(path, "/"), "internal") {
			continue
		}
		pkg, err := load.Import(path)
		if err != nil {
			return nil, err
		}
		d := description{pkg: pkg, module: module}
		for _, name := range pkg.Scope().Names() {
			if object := pkg.Scope().Lookup(name); object.Exported() {
				d.object(object)
			}
		}
		lines = append(lines, d.lines...)
	}
	return lines, nil
}

// A description collects the lines of one package.
type description struct {
	pkg    *types.Package
	module string
	lines  []string
}

func (d *description) add(format string, args ...any) {
	d.lines = append(d.lines, "package "+d.shortPath(d.pkg)+": "+fmt.Sprintf(format, args...))
}

func (d *description) shortPath(p *types.Package) string {
	return strings.TrimPrefix(p.Path(), d.module+"/")
}

func (d *description) object(object types.Object) {
	switch o := object.(type) {
	case *types.Const:
		d.add("const %s %s = %s", o.Name(), d.spell(o.Type()), o.Val().ExactString())
	case *types.Var:
		d.add("var %s %s", o.Name(), d.spell(o.Type()))
	case *types.Func:
		// No other module can call a function that takes one of our internal types.
		if signature := d.signature(o.Signature()); !strings.Contains(d.spell(o.Signature().Params()), "internal/") {
			d.add("func %s%s", o.Name(), signature)
		}
	case *types.TypeName:
		t := types.Unalias(o.Type())
		if o.IsAlias() {
			d.add("type %s = %s", o.Name(), d.spell(t))
		}
		// The members of another module's type are for that module to keep.
		if named, ok := t.(*types.Named); ok && named.Obj().Pkg() != nil && strings.HasPrefix(named.Obj().Pkg().Path(), d.module) {
			d.members(o.Name(), named)
		}
	}
}

func (d *description) members(name string, t *types.Named) {
	declared := name + d.typeParameters(t.TypeParams())
	if s, ok := t.Underlying().(*types.Struct); ok {
		d.add("type %s struct", declared)
		for field := range s.Fields() {
			if field.Exported() {
				d.add("field %s.%s %s", name, field.Name(), d.spell(field.Type()))
			}
		}
	} else {
		// An interface is one line, since a new method breaks its implementations.
		d.add("type %s %s", declared, d.spell(t.Underlying()))
	}
	if types.Comparable(t) {
		d.add("type %s is comparable", name)
	}
	for receiver, of := range map[string]types.Type{name: t, "*" + name: types.NewPointer(t)} {
		for method := range types.NewMethodSet(of).Methods() {
			if f := method.Obj().(*types.Func); f.Exported() {
				d.add("method (%s) %s%s", receiver, f.Name(), d.signature(f.Signature()))
			}
		}
	}
}

func (d *description) spell(t types.Type) string {
	return types.TypeString(unnamed(t), func(p *types.Package) string {
		if p == d.pkg {
			return ""
		}
		return d.shortPath(p)
	})
}

func (d *description) signature(s *types.Signature) string {
	return d.typeParameters(s.TypeParams()) + strings.TrimPrefix(d.spell(s), "func")
}

func (d *description) typeParameters(list *types.TypeParamList) string {
	var spelled string
	for p := range list.TypeParams() {
		spelled += fmt.Sprintf("[%s %s]", p, d.spell(p.Constraint()))
	}
	return spelled
}

// unnamed drops the names of a function's parameters, which are free to change.
func unnamed(t types.Type) types.Type {
	s, ok := t.(*types.Signature)
	if !ok {
		return t
	}
	strip := func(tuple *types.Tuple) *types.Tuple {
		var params []*types.Var
		for v := range tuple.Variables() {
			params = append(params, types.NewParam(token.NoPos, nil, "", unnamed(v.Type())))
		}
		return types.NewTuple(params...)
	}
	return types.NewSignatureType(nil, nil, nil, strip(s.Params()), strip(s.Results()), s.Variadic())
}
