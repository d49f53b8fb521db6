package release

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"io"
	"maps"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// This file stands in for apidiff, which reports a type that has moved to an internal
// package as a break even if an alias is left in its place. Here such a type goes by the
// name of its alias, so its fields and methods are still held to the release.

func TestTheGoAPIOnlyGrows(t *testing.T) {
	released, current := checkouts(t)
	before := describeAPI(publicPackages(t, released))
	if len(before) < 1000 {
		t.Fatalf("found only %d facts about the released API", len(before))
	}
	for _, fact := range lost(before, describeAPI(publicPackages(t, current))) {
		t.Errorf("no longer true: %s", fact)
	}
}

func TestWhatBreaksAnAPI(t *testing.T) {
	const before = `type T struct{ A int }; func (T) M(n int) {}; func F(T) {}; type I interface{ M(int) }; const C = 1`
	const rest = `; func F(T) {}; type I interface{ M(int) }; const C = 1`
	const moved = `import "m/internal/x"; type T = x.U` + rest
	for _, c := range []struct{ public, internal, lost string }{
		{before + `; func G() {}`, ``, ``},
		{moved, `type U struct{ A, B int }; func (U) M(renamed int) {}`, ``},
		{moved, `type U struct{ A int64 }; func (U) M(int) {}`, `field m.T.A int`},
		{moved, `type U struct{ A int }; func (*U) M(int) {}`, `method (m.T).M func(int) ()`},
		{moved, `type U struct{ A int; b []int }; func (U) M(int) {}`, `comparable m.T`},
		{strings.Replace(before, "M(int) }", "M(int); N() }", 1), ``, `type m.I interface with [M]`},
		{strings.Replace(before, "F(T)", "F(T, ...int)", 1), ``, `func m.F func(m.T) ()`},
		{strings.Replace(before, "C = 1", "C = 2", 1), ``, `const m.C untyped int = 1`},
	} {
		got := lost(describeAPI(compile(t, before, ``)), describeAPI(compile(t, c.public, c.internal)))
		if strings.Join(got, "; ") != c.lost {
			t.Errorf("%s with %s loses %q, want %q", c.public, c.internal, got, c.lost)
		}
	}
}

type importFunc func(string) (*types.Package, error)

func (f importFunc) Import(path string) (*types.Package, error) { return f(path) }

// compile returns the package m, which may import m/internal/x.
func compile(t *testing.T, public, internal string) []*types.Package {
	var check func(path string) (*types.Package, error)
	check = func(path string) (*types.Package, error) {
		files := token.NewFileSet()
		file, err := parser.ParseFile(files, "", map[string]string{"m": "package m; " + public, "m/internal/x": "package x; " + internal}[path], 0)
		must(t, err)
		return (&types.Config{Importer: importFunc(check)}).Check(path, files, []*ast.File{file}, nil)
	}
	p, err := check("m")
	must(t, err)
	return []*types.Package{p}
}

// publicPackages returns the packages of a module that another module can import.
func publicPackages(t *testing.T, dir string) (packages []*types.Package) {
	exports, public := map[string]string{}, []string(nil)
	for line := range strings.Lines(string(run(t, dir, "go", "list", "-export", "-deps", "-f", "{{.ImportPath}} {{.Name}} {{.DepOnly}} {{.Export}}", "./..."))) {
		fields := strings.SplitN(strings.TrimSuffix(line, "\n"), " ", 4)
		if exports[fields[0]] = fields[3]; fields[1] != "main" && fields[2] == "false" && fields[3] != "" && !isInternal(fields[0]) {
			public = append(public, fields[0])
		}
	}
	compiled := importer.ForCompiler(token.NewFileSet(), "gc", func(path string) (io.ReadCloser, error) { return os.Open(exports[path]) })
	for _, path := range public {
		p, err := compiled.Import(path)
		must(t, err)
		packages = append(packages, p)
	}
	return packages
}

func isInternal(path string) bool { return strings.Contains(path+"/", "/internal/") }

// lost returns the facts that held before and do not hold now.
func lost(before, now map[string]bool) []string {
	return slices.DeleteFunc(slices.Sorted(maps.Keys(before)), func(fact string) bool { return now[fact] })
}

var qualifiedName = regexp.MustCompile(`[\w./]+\.\w+`)

// describeAPI returns the facts about the packages that a program can depend on.
func describeAPI(packages []*types.Package) map[string]bool {
	var facts []string
	aliases := map[string]string{} // by the name of an internal type
	for _, p := range packages {
		for _, name := range p.Scope().Names() {
			object := p.Scope().Lookup(name)
			if !object.Exported() {
				continue
			}
			name = p.Path() + "." + name
			if target, ok := types.Unalias(object.Type()).(*types.Named); ok && isTypeName(object) && target.Obj().Pkg() != nil && isInternal(target.Obj().Pkg().Path()) {
				aliases[target.String()] = name
			}
			facts = append(facts, describeObject(name, object)...)
		}
	}
	set := map[string]bool{}
	for _, fact := range facts {
		set[qualifiedName.ReplaceAllStringFunc(fact, func(name string) string { return cmp.Or(aliases[name], name) })] = true
	}
	return set
}

func isTypeName(object types.Object) bool {
	_, ok := object.(*types.TypeName)
	return ok
}

func describeObject(name string, object types.Object) []string {
	switch object := object.(type) {
	case *types.Const:
		return []string{fmt.Sprintf("const %s %s = %s", name, spell(object.Type()), object.Val().ExactString())}
	case *types.Var:
		return []string{"var " + name + " " + spell(object.Type())}
	case *types.Func:
		return []string{"func " + name + " " + spell(object.Type())}
	}
	return describeType(name, types.Unalias(object.Type()))
}

func describeType(name string, t types.Type) (facts []string) {
	facts = append(facts, fmt.Sprintf("name %s is %s", name, t))
	if types.Comparable(t) {
		facts = append(facts, "comparable "+name)
	}
	for _, receiver := range []types.Type{t, types.NewPointer(t)} {
		for method := range types.NewMethodSet(receiver).Methods() {
			if method.Obj().Exported() {
				facts = append(facts, fmt.Sprintf("method (%s).%s %s", receiver, method.Obj().Name(), spell(method.Type())))
			}
		}
	}
	switch under := t.Underlying().(type) {
	case *types.Struct:
		facts = append(facts, "type "+name+" struct")
		for field := range under.Fields() {
			if field.Exported() {
				facts = append(facts, fmt.Sprintf("field %s.%s %s", name, field.Name(), spell(field.Type())))
			}
		}
	case *types.Interface:
		// A new method would break the programs that implement the interface.
		var methods []string
		for method := range under.Methods() {
			methods = append(methods, method.Name())
		}
		if facts = append(facts, fmt.Sprintf("type %s interface with %v", name, methods)); !under.IsMethodSet() {
			facts = append(facts, "constraint "+name+" "+under.String())
		}
	default:
		facts = append(facts, "type "+name+" "+spell(under))
	}
	return facts
}

// spell writes a type without the names of a function's parameters.
func spell(t types.Type) string {
	signature, ok := t.(*types.Signature)
	if !ok {
		return t.String()
	}
	list := func(tuple *types.Tuple) string {
		var words []string
		for v := range tuple.Variables() {
			words = append(words, spell(v.Type()))
		}
		return "(" + strings.Join(words, ", ") + ")"
	}
	text := "func"
	for p := range signature.TypeParams().TypeParams() {
		text += "[" + p.Constraint().String() + "]"
	}
	if text += list(signature.Params()); signature.Variadic() {
		text += "..."
	}
	return text + " " + list(signature.Results())
}
