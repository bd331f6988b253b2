package table

import (
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/stowroute/stowroute/solver/format/internal/fault"
)

// MaxBytes is the largest input, once unpacked.
const MaxBytes = 32 << 20

// Options settle what a file leaves open.
type Options struct {
	// Encoding names the encoding of text. If empty, it is recognised.
	Encoding string
	// DecimalMark is '.' or ','. If zero, it is taken from the table's numbers.
	DecimalMark rune
	// Sheet names the sheet of a workbook. If empty, the table is looked for.
	Sheet string
	// Skip lists the rows to pass over, each as in Status=Cancelled.
	Skip  []string
	Notes fault.Notes
}

// A File is decoded text, or else a workbook.
type File struct {
	// Text has \n at the end of each line. It is empty for a workbook.
	Text     string
	workbook *workbook
	options  Options
}

// Open unpacks and decodes a file of up to so many bytes.
func Open(data []byte, limit int, options Options) (File, error) {
	data, err := unpack(data, limit)
	if err != nil {
		return File{}, err
	}
	if bytes.HasPrefix(data, []byte("PK\x03\x04")) {
		return File{workbook: newWorkbook(data), options: options}, nil
	}
	text, err := decode(data, options)
	if err != nil {
		return File{}, err
	}
	if strings.TrimSpace(text) == "" {
		return File{}, fault.At(0, "the file is empty")
	}
	return File{Text: text, options: options}, nil
}

// Text unpacks and decodes a file that can only be text.
func Text(data []byte, options Options) (string, error) {
	data, err := unpack(data, MaxBytes)
	if err != nil {
		return "", err
	}
	return decode(data, options)
}

// A Kind tells the heading of the table that is wanted from other rows.
type Kind struct {
	// Rate says how well a row would do as the heading. Zero means that it is none.
	Rate func(Row) int
	// IsLikely, if set, picks between the sheets of a workbook that each have such a heading.
	IsLikely func(heading Row) bool
	// IsLikelier, if set, picks between those that are left.
	IsLikelier func(heading Row) bool
	// HasCompanions is set if other sheets may be read with the table. Its reader then calls [File.NoteOtherSheets].
	HasCompanions bool
}

// Find gives the file's table of some kind, from its heading on. It is nil if the file has no such heading.
func (f File) Find(kind Kind) (*Table, error) {
	t, err := f.find(kind)
	if t == nil || err != nil {
		return nil, err
	}
	if err := t.checkSpan(); err != nil {
		return nil, err
	}
	t.workbook = f.workbook
	t.givenMark = f.options.DecimalMark
	t.skipSettings = f.options.Skip
	t.setHeading(t.Heading)
	if !kind.HasCompanions {
		f.NoteOtherSheets(t)
	}
	return t, nil
}

// FindBeside gives a table of some kind from another sheet of the same workbook. It is nil if there is none.
func (t *Table) FindBeside(kind Kind) (*Table, error) {
	if t.workbook == nil {
		return nil, nil
	}
	found, err := t.workbook.findBeside(t.sheet, kind)
	if found == nil || err != nil {
		return nil, err
	}
	t.otherSheets = slices.DeleteFunc(t.otherSheets, func(name string) bool { return name == found.sheet })
	found.givenMark = t.givenMark
	return found, found.checkSpan()
}

// NoteOtherSheets says which sheets of a table's workbook were not read.
func (f File) NoteOtherSheets(t *Table) {
	if len(t.otherSheets) > 0 {
		f.options.Notes.Add("sheet %s is read, and not %s",
			fault.Quote(t.sheet), fault.QuotedList(t.otherSheets, mostSheetsNamed))
	}
}

// Sheet names the sheet that a table is on. It is empty for CSV.
func (t *Table) Sheet() string { return t.sheet }

func (f File) find(kind Kind) (*Table, error) {
	switch {
	case f.workbook != nil:
		return f.workbook.find(kind, f.options)
	case f.options.Sheet != "":
		return nil, fault.At(0, "there is no sheet %s, since the file is no workbook", fault.Quote(f.options.Sheet))
	default:
		return findInCSV(f.Text, kind)
	}
}

// unpack undoes gzip, and holds the file to a limit of bytes.
func unpack(data []byte, limit int) ([]byte, error) {
	if bytes.HasPrefix(data, []byte{0x1f, 0x8b}) {
		unpacked, err := gunzip(data, limit+1)
		if errors.Is(err, io.ErrUnexpectedEOF) {
			return nil, fault.At(0, "the gzipped file is cut short")
		}
		if err != nil {
			return nil, fault.At(0, "the gzipped file is damaged: %v", err)
		}
		data = unpacked
	}
	if len(data) > limit {
		return nil, tooLarge(limit)
	}
	return data, nil
}

func gunzip(data []byte, most int) ([]byte, error) {
	reader, err := gzip.NewReader(bytes.NewReader(data))
	if err != nil {
		return nil, err
	}
	return io.ReadAll(io.LimitReader(reader, int64(most)))
}

func tooLarge(limit int) error {
	return fault.At(0, "the file is over the limit of %d MiB once unpacked", limit>>20)
}
