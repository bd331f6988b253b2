// Package format reads instance files, and writes solutions in the formats of
// other tools.
package format

import (
	"bytes"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/stowroute/stowroute/solver/model"
)

// MaxBytes is the largest input, once unpacked.
const MaxBytes = 32 << 20

// MaxMatrixBytes is the largest matrix as text, once unpacked. One for few
// customers is held to [MaxBytes], or to 32 bytes an entry if that is more.
const MaxMatrixBytes = 128 << 20

// Options settle what a file leaves open. The zero value suits most files.
type Options struct {
	// Encoding names the text encoding, such as windows-1250. If empty, UTF-8,
	// UTF-16 and Western European windows-1252 are recognised.
	Encoding string
	// DecimalMark is '.' or ',', for tables with numbers like 1.200. If zero it
	// is taken from the table's other numbers.
	DecimalMark rune
	// Note, if set, is told what was assumed or passed over.
	Note func(message string)

	// Sheet names the sheet of a workbook. If empty, there must be just one
	// visible sheet with such a table.
	Sheet string
	// Columns says what a table's columns mean: our name, such as count, and the
	// file's heading. Columns that it leaves out are recognised by their words.
	Columns map[string]string
	// Ignore lists headings to pass over in silence.
	Ignore []string
	// Day picks one delivery date from a table of orders that has several: as in
	// 2027-01-11, or as the table spells it.
	Day string
	// SizeUnit (mm, cm, m, in or ft) and WeightUnit (g, kg, t or lb) are what a
	// table of orders is converted to. If one is empty, the table must be in one
	// such unit, and is read as it is.
	SizeUnit, WeightUnit string
	// Vehicles, if known, are those that a table of orders is for. They tell
	// whether sizes and weights matter, and how wide a loading metre is.
	Vehicles []model.Vehicle
	// OfOneDay marks a table as one day's orders under a plan. It may have none,
	// and may leave out the places of some.
	OfOneDay bool
	// Numbers, if known, are those of the customers of a history, in their order.
	Numbers []string
	// Places, if known, are those of a matrix's nodes, the depot first. A reply of
	// OSRM is matched to them by its locations.
	Places []model.Location
}

func (o Options) note(format string, args ...any) {
	if o.Note != nil {
		o.Note(fmt.Sprintf(format, args...))
	}
}

// ReadInstance reads a 2L-CVRP, VRPLIB, Solomon or VROOM problem, or a table of orders
// as CSV or XLSX, any of them gzipped. It tells them apart by content. A table
// gives only customers. A fault in the file is an [*Error]. A VRPB file also has
// a rule of loading, which only [ReadProblem] gives.
func ReadInstance(data []byte, options Options) (*model.Instance, error) {
	p, err := ReadProblem(data, options)
	if err != nil {
		return nil, err
	}
	return &p.Instance, nil
}

// ReadProblem is [ReadInstance] with the rules of loading that the file states.
func ReadProblem(data []byte, options Options) (*model.Problem, error) {
	file, err := open(data, options)
	var in *model.Instance
	switch {
	case err != nil:
	case isVROOM(file.text):
		in, err = readVROOM(file.text, options)
	case is2L(file.text):
		in, err = read2L(file.text)
	case isVRPLIB(file.text):
		return readVRPLIB(file.text, options)
	case isSolomon(file.text):
		in, err = readSolomon(file.text, options)
	default:
		in, err = readOrders(file)
	}
	if err != nil {
		return nil, err
	}
	return &model.Problem{Instance: *in}, nil
}

// A file is decoded text, or else a workbook.
type file struct {
	text     string
	workbook []byte
	options  Options
}

func open(data []byte, options Options) (file, error) { return openUpTo(MaxBytes, data, options) }

func openUpTo(limit int, data []byte, options Options) (file, error) {
	data, err := unpack(data, limit)
	if err != nil || bytes.HasPrefix(data, []byte("PK\x03\x04")) {
		return file{workbook: data, options: options}, err
	}
	text, err := decode(data, options)
	if err == nil && strings.TrimSpace(text) == "" {
		err = errorAt(0, "the file is empty")
	}
	return file{text: text, options: options}, err
}

// Error is a fault in a file, and its place.
type Error struct {
	// Line counts from 1. It is a row in a table, and 0 for the file as a whole.
	Line int
	// Column is the heading of a table's column, if the fault is in one.
	Column  string
	Message string
}

func (e *Error) Error() string {
	switch {
	case e.Column != "":
		return fmt.Sprintf("row %d, column %s: %s", e.Line, strconv.Quote(e.Column), e.Message)
	case e.Line > 0:
		return fmt.Sprintf("line %d: %s", e.Line, e.Message)
	}
	return e.Message
}

func errorAt(line int, format string, args ...any) error {
	return &Error{Line: line, Message: fmt.Sprintf(format, args...)}
}

// excerpt quotes enough of some text to find it by.
func excerpt(text string) string {
	if runes := []rune(text); len(runes) > 40 {
		text = string(runes[:40]) + "…"
	}
	return strconv.Quote(text)
}

// listOf quotes the first few of some texts.
func listOf(texts []string, most int) string {
	quoted := slices.Clone(texts)
	for i := range min(len(texts), most) {
		quoted[i] = excerpt(texts[i])
	}
	return firstOf(quoted, most)
}

func firstOf(texts []string, most int) string {
	if len(texts) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(texts[:most], ", "), len(texts)-most)
	}
	return strings.Join(texts, ", ")
}
