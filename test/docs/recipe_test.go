// Package docs_test holds the manual to the source.
package docs_test

import (
	"io/fs"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
)

var project = os.DirFS("../..")

func read(t *testing.T, path string) string {
	t.Helper()
	text, err := fs.ReadFile(project, path)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

// sourceFilesWith lists the Go files that have a word in any letter case, other than tests and generated ones.
func sourceFilesWith(t *testing.T, word string) (paths []string) {
	t.Helper()
	for _, folder := range []string{"api", "cmd", "controllers", "internal", "solver"} {
		err := fs.WalkDir(project, folder, func(path string, _ fs.DirEntry, err error) error {
			written := !strings.HasSuffix(path, "_test.go") && !strings.Contains(path, "zz_generated")
			if strings.HasSuffix(path, ".go") && written && strings.Contains(strings.ToLower(read(t, path)), word) {
				paths = append(paths, path)
			}
			return err
		})
		if err != nil {
			t.Fatal(err)
		}
	}
	return paths
}

func TestTheRecipeForARuleNamesExactlyTheFilesOfMaxDistance(t *testing.T) {
	_, recipe, _ := strings.Cut(read(t, "docs/architecture.md"), "### Adding a rule")
	recipe, _, _ = strings.Cut(recipe, "\n## ")
	named := regexp.MustCompile(`[\w/]+\.go`).FindAllString(recipe, -1)
	slices.Sort(named)

	want := sourceFilesWith(t, "maxdistance")
	slices.Sort(want)
	if len(want) == 0 || !slices.Equal(named, want) {
		t.Errorf("the recipe names\n%s\nbut the field is in\n%s", strings.Join(named, "\n"), strings.Join(want, "\n"))
	}
}
