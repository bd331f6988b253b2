//go:build compat

// Package compat_test holds this tree to two promises against each release that
// hack/build-release names: a program written against it keeps working, and what
// it stored opens whole. Each check is also shown to fail on a break.
package compat_test

import (
	"errors"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stowroute/stowroute/internal/testbed"
)

// A tree is the folder of one version's source, with its bin/stowroute built.
type tree string

// A release is a version that users have. Its name is its commit.
type release struct {
	tree
	name string
}

// These name the first release that had a feature, for the checks that need it.
const (
	// firstRelease has format version 1 of resources, snapshots, results and saved plans, and the input hash.
	firstRelease = "4d19b8f"
	// daysAndRoads added days with orders, road servers, workers' posts, the problem hash,
	// and versions 2, 3 and 4 of snapshots.
	daysAndRoads = "374ed69"
)

var (
	// releases has the oldest first. The tests that show a check to fail break the latest.
	releases []release
	latest   release
	current  tree

	server *testbed.Server
	must   = testbed.Must
)

func TestMain(m *testing.M) {
	build := exec.Command(testbed.Path("hack", "build-release"))
	build.Stderr = os.Stderr
	built, err := build.Output()
	if err != nil {
		log.Fatal(err)
	}
	for line := range strings.Lines(string(built)) {
		name, folder, _ := strings.Cut(strings.TrimSpace(line), " ")
		releases = append(releases, release{tree: tree(folder), name: name})
	}
	latest = releases[len(releases)-1]
	current = tree(testbed.Path())
	testbed.Main(m, &server)
}

// releasesSince lists the release of this name and all later ones.
func releasesSince(name string) []release {
	first := slices.IndexFunc(releases, func(r release) bool { return r.name == name })
	return releases[first:]
}

// has reports whether this release is the named one or a later one.
func (r release) has(feature string) bool { return slices.Contains(releasesSince(feature), r) }

// eachReleaseSince runs a check as a subtest for the named release and each later one.
func eachReleaseSince(t *testing.T, first string, check func(*testing.T, release)) {
	for _, r := range releasesSince(first) {
		t.Run(r.name, func(t *testing.T) { check(t, r) })
	}
}

// eachRelease runs a check as a subtest for each release.
func eachRelease(t *testing.T, check func(*testing.T, release)) {
	eachReleaseSince(t, firstRelease, check)
}

func (v tree) path(name string) string { return filepath.Join(string(v), name) }

// stowroute runs the program in testdata, and returns its output. A partial plan is no failure.
func (v tree) stowroute(stdin string, args ...string) (string, error) {
	const someUnserved = 3
	cmd := exec.Command(v.path("bin/stowroute"), args...)
	cmd.Dir = "testdata"
	cmd.Stdin = strings.NewReader(stdin)
	out, err := cmd.Output()
	exit, failed := errors.AsType[*exec.ExitError](err)
	switch {
	case !failed:
		return string(out), err
	case exit.ExitCode() == someUnserved:
		return string(out), nil
	}
	return string(out), fmt.Errorf("stowroute %s: %w: %s%s", args[0], exit, out, exit.Stderr)
}

// run is stowroute for a command line that must succeed. The further arguments may hold spaces.
func (v tree) run(t *testing.T, commandLine string, further ...string) string {
	t.Helper()
	out, err := v.stowroute("", append(strings.Fields(commandLine), further...)...)
	must(t, err)
	return out
}

// testdata is the content of a file in that folder.
func testdata(t *testing.T, name string) string {
	t.Helper()
	return testbed.Content(t, "test/compat/testdata/"+name)
}

func write(t *testing.T, path, text string) {
	t.Helper()
	must(t, os.MkdirAll(filepath.Dir(path), 0o700))
	must(t, os.WriteFile(path, []byte(text), 0o600))
}

// tempFile writes a text to a file that lasts as long as the test, and returns its path.
func tempFile(t *testing.T, name, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	write(t, path, text)
	return path
}
