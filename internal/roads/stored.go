package roads

import (
	"bufio"
	"bytes"
	"cmp"
	"compress/gzip"
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
)

// A stored document is gzipped. It has its format, its origin as JSON after the
// length of that, and then numbers as signed varints. Later releases must go on
// reading every earlier format.
const (
	tableFormat  = 1
	shapesFormat = 2
)

type writer struct{ data []byte }

func newWriter(format int, origin Origin) *writer {
	w := &writer{}
	text, _ := json.Marshal(origin) // a vehicle's numbers are finite
	w.number(format)
	w.number(len(text))
	w.data = append(w.data, text...)
	return w
}

func (w *writer) number(n int) { w.data = binary.AppendVarint(w.data, int64(n)) }

// place writes the step from the one before.
func (w *writer) place(p, before Place) {
	w.number(int(p.Lat - before.Lat))
	w.number(int(p.Lon - before.Lon))
}

func (w *writer) zipped(level int) []byte {
	var out bytes.Buffer
	// The level is valid, and a buffer takes every write.
	zipper, _ := gzip.NewWriterLevel(&out, level)
	_, _ = zipper.Write(w.data)
	_ = zipper.Close()
	return out.Bytes()
}

// A reader keeps its first fault, and gives zeros after it.
type reader struct {
	source *bufio.Reader
	err    error
}

func newReader(stored io.Reader, format int) (r *reader, origin Origin) {
	unzipped, err := gzip.NewReader(stored)
	if err != nil {
		return &reader{err: err}, origin
	}
	r = &reader{source: bufio.NewReader(unzipped)}
	if given := r.number(0, math.MaxInt32); r.err == nil && given != format {
		r.err = fmt.Errorf("its format is %d, not %d", given, format)
	}
	text := make([]byte, r.number(0, 16<<10))
	if r.err == nil {
		_, err = io.ReadFull(r.source, text)
		r.err = cmp.Or(err, json.Unmarshal(text, &origin))
	}
	return r, origin
}

func (r *reader) number(least, most int) int { return r.after(0, least, most) }

// after reads a number that is stored as its difference from another.
func (r *reader) after(base int64, least, most int) int {
	if r.err != nil {
		return 0
	}
	step, err := binary.ReadVarint(r.source)
	if n := base + step; err == nil && n >= int64(least) && n <= int64(most) {
		return int(n)
	}
	r.err = cmp.Or(err, errors.New("a number is out of range"))
	return 0
}

func (r *reader) place(before Place) Place {
	return Place{int32(r.after(int64(before.Lat), -90e6, 90e6)), int32(r.after(int64(before.Lon), -180e6, 180e6))}
}

// end reads to the end, where gzip checks its sum.
func (r *reader) end() error {
	if r.err == nil {
		if _, err := r.source.ReadByte(); !errors.Is(err, io.EOF) {
			r.err = cmp.Or(err, errors.New("something follows its end"))
		}
	}
	return r.err
}
