//go:build compat

package compat_test

import (
	"maps"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// helpPages are the output of --help, by command line.
type helpPages map[string]string

var (
	commandList = regexp.MustCompile(`(?s)Available Commands:\n(.*?)\n\n`)
	commandName = regexp.MustCompile(`(?m)^  (\S+)`)
	// flagEntry matches a flag's line, and those that its text wraps onto. Its groups are the
	// shorthand, the name, the kind of value and the text.
	flagEntry     = regexp.MustCompile(`(?m)^  (?:-(\w), |    )--([\w-]+)( \S+)?(.*(?:\n {8,}\S.*)*)`)
	statedDefault = regexp.MustCompile(`\(default (.*)\)$`)
)

// helpPages reads the page of a command, and those of all commands under it.
func (v tree) helpPages(t *testing.T, command string) helpPages {
	page := v.run(t, command+" --help")
	pages := helpPages{"stowroute" + command: page}
	if list := commandList.FindStringSubmatch(page); list != nil {
		for _, name := range commandName.FindAllStringSubmatch(list[1], -1) {
			maps.Copy(pages, v.helpPages(t, command+" "+name[1]))
		}
	}
	return pages
}

type flag struct {
	shorthand, byDefault string
	takesValue           bool
}

func flagsIn(page string) map[string]flag {
	flags := map[string]flag{}
	for _, entry := range flagEntry.FindAllStringSubmatch(page, -1) {
		f := flag{shorthand: entry[1], takesValue: entry[3] != ""}
		unwrapped := strings.Join(strings.Fields(entry[4]), " ")
		if stated := statedDefault.FindStringSubmatch(unwrapped); stated != nil && stated[1] != "[]" {
			f.byDefault = stated[1]
		}
		flags[entry[2]] = f
	}
	return flags
}

func flagBreaks(before, after helpPages) (b breaks) {
	for _, command := range slices.Sorted(maps.Keys(before)) {
		if after[command] == "" {
			b.add("%s: is removed", command)
			continue
		}
		flags := flagsIn(after[command])
		for name, was := range flagsIn(before[command]) {
			is, kept := flags[name]
			switch {
			case !kept:
				b.add("%s --%s: is removed", command, name)
			case was.shorthand != "" && is.shorthand != was.shorthand:
				b.add("%s --%s: is no longer -%s", command, name, was.shorthand)
			case is.takesValue != was.takesValue:
				b.add("%s --%s: has changed whether it takes a value", command, name)
			case is.byDefault != was.byDefault:
				b.add("%s --%s: the default was %q, and is %q", command, name, was.byDefault, is.byDefault)
			}
		}
	}
	return b
}

func TestFlagsAreOnlyAddedTo(t *testing.T) {
	after := current.helpPages(t, "")
	eachRelease(t, func(t *testing.T, r release) {
		flagBreaks(r.helpPages(t, ""), after).wantNone(t, r)
	})
}

func TestABreakOfAFlagIsFound(t *testing.T) {
	pages := latest.helpPages(t, "")
	for _, e := range []edit{
		{from: "--watch-namespaces", to: "--namespaces", want: "operator --watch-namespaces: is removed"},
		{from: "-n, --namespace", to: "    --namespace", want: "is no longer -n"},
		{from: "--leader-elect ", to: "--leader-elect word ", want: "whether it takes a value"},
		{from: "1h0m0s)", to: "2h0m0s)", want: `--retention: the default was "1h0m0s", and is "2h0m0s"`},
		{from: " (default 1h0m0s)", to: "", want: `the default was "1h0m0s", and is ""`},
		{from: "(default 1h0m0s)", to: "(default\n                    1h0m0s)", want: harmless},
		{from: "Flags:\n", to: "Flags:\n      --new int   more (default 3)\n", want: harmless},
	} {
		edited := maps.Clone(pages)
		edited["stowroute operator"] = e.apply(t, pages["stowroute operator"])
		flagBreaks(pages, edited).want(t, e.want)
	}
	edited := maps.Clone(pages)
	delete(edited, "stowroute completion bash")
	flagBreaks(pages, edited).want(t, "stowroute completion bash: is removed")
}
