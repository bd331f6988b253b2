// Package formattest has the small files and the checks that the tests of several readers share.
package formattest

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"strconv"
	"strings"
	"testing"

	"golang.org/x/text/encoding"

	"github.com/stowroute/stowroute/solver/format/internal/fault"
	"github.com/stowroute/stowroute/solver/model"
)

// Spell writes an instance out in full.
func Spell(t *testing.T, in *model.Instance) string {
	t.Helper()
	text, err := json.Marshal(in)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

// Same fails a test if two instances differ.
func Same(t *testing.T, name string, got, want *model.Instance) {
	t.Helper()
	if Spell(t, got) != Spell(t, want) {
		t.Errorf("%s:\n got %s\nwant %s", name, Spell(t, got), Spell(t, want))
	}
}

// Refused fails a test unless an error is a reader's refusal, with some text in it.
func Refused(t *testing.T, err error, want string) {
	t.Helper()
	if _, ours := errors.AsType[*fault.Error](err); !ours || !strings.Contains(err.Error(), want) {
		t.Errorf("want a refusal with %q, got %v", want, err)
	}
}

// Contents spells each stop on a line: its name, weight, window, and the count and footprint of each item.
func Contents(in *model.Instance) string {
	var lines []string
	for _, c := range in.Customers {
		var pieces []string
		for _, item := range c.Items {
			footprint := fmt.Sprintf("%gx%g", min(item.Width, item.Length), max(item.Width, item.Length))
			pieces = append(pieces, fmt.Sprint(item.Pieces(), " ", footprint))
		}
		line := fmt.Sprintf("%s | %g | %s | %s", c.Name, c.Weight, spellWindow(c.Window), strings.Join(pieces, ", "))
		lines = append(lines, strings.Join(strings.Fields(line), " "))
	}
	return strings.Join(lines, "\n")
}

func spellWindow(window *model.Window) string {
	switch {
	case window == nil:
		return ""
	case window.Close == model.NeverCloses:
		return model.FormatClock(window.Open) + "-"
	default:
		return model.FormatClock(window.Open) + "-" + model.FormatClock(window.Close)
	}
}

// Place is a point on the plane.
func Place(x, y float64) model.Location { return model.Location{Point: &model.Point{X: x, Y: y}} }

// Numbered gives the ids of vehicles that a file lists by number.
func Numbered(numbers ...int) *[]string {
	var ids []string
	for _, number := range numbers {
		ids = append(ids, "vehicle-"+strconv.Itoa(number))
	}
	return &ids
}

// TextOf reads a file.
func TextOf(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// Encoded gives text in another encoding.
func Encoded(code encoding.Encoding, text string) string {
	out, _ := code.NewEncoder().String(text)
	return out
}

// Zipped gives text as gzip.
func Zipped(text string) string {
	var out bytes.Buffer
	zipper := gzip.NewWriter(&out)
	_, _ = zipper.Write([]byte(text))
	_ = zipper.Close()
	return out.String()
}
