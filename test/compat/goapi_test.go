//go:build compat

package compat_test

import (
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stowroute/stowroute/internal/testbed"
)

const module = "github.com/stowroute/stowroute"

// apidiff runs that tool on whole modules, in this tree's folder.
func (v tree) apidiff(t *testing.T, args ...string) string {
	tools, err := testbed.Tools("apidiff", "apidiff")
	must(t, err)
	var stderr strings.Builder
	cmd := exec.Command(filepath.Join(tools, "apidiff"), append([]string{"-m"}, args...)...)
	cmd.Dir = string(v)
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("apidiff: %v: %s", err, &stderr)
	}
	return string(out)
}

// exportGoAPI writes down the packages that other modules can import, and returns the file's path.
func (v tree) exportGoAPI(t *testing.T) string {
	path := filepath.Join(t.TempDir(), "api")
	v.apidiff(t, "-w", path, module)
	return path
}

// goAPIBreaks has apidiff compare two exported APIs. It does not look into an internal
// type, so the API must expose none, even by an alias.
func goAPIBreaks(t *testing.T, before, after string) breaks {
	report := current.apidiff(t, "-incompatible", before, after)
	return strings.FieldsFunc(report, func(r rune) bool { return r == '\n' })
}

func TestTheGoAPIIsOnlyAddedTo(t *testing.T) {
	after := current.exportGoAPI(t)
	eachRelease(t, func(t *testing.T, r release) {
		goAPIBreaks(t, r.exportGoAPI(t), after).wantNone(t, r)
	})
}

func TestABreakOfTheGoAPIIsFound(t *testing.T) {
	const source = `package solver
		type Options struct { Seed int }
		func Solve(Options) error { return nil }
		// internal
		package search
		func Run() {}`
	export := func(source string) string {
		v := tree(t.TempDir())
		public, internal, _ := strings.Cut(source, "// internal")
		write(t, v.path("go.mod"), "module "+module+"\ngo 1.26")
		write(t, v.path("solver/solver.go"), public)
		write(t, v.path("internal/search/search.go"), internal)
		return v.exportGoAPI(t)
	}
	before := export(source)
	for _, e := range []edit{
		{from: "func Solve", to: "func Plan", want: "Solve: removed"},
		{from: "Solve(Options)", to: "Solve(*Options)", want: "Solve: changed"},
		{from: "Seed int", to: "Seed uint", want: "Seed: changed"},
		{from: "Seed int", to: "Seed int; Skills []string", want: "old is comparable, new is not"},
		{from: "Seed int", to: "Start int", want: "Seed: removed"},
		{from: "Seed int", to: "Seed int; Skills *[]string", want: harmless},
		{from: "func Run", to: "func Search", want: harmless},
	} {
		goAPIBreaks(t, before, export(e.apply(t, source))).want(t, e.want)
	}
}
