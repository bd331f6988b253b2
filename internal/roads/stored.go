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

// A stored table or set of shapes is a gzipped document. It begins with the number of its
// format, the length of its origin, and that origin as JSON. All numbers are signed varints.
// Later releases must go on reading every earlier format.
const (
	tableFormat  = 1
	shapesFormat = 2
)

const maxOriginBytes = 16 << 10

// json is an origin as documents and the cache spell it.
func (o Origin) json() []byte {
	text, _ := json.Marshal(o) // a vehicle's numbers are finite
	return text
}

// An encoder writes a document.
type encoder struct{ data []byte }

func newEncoder(format int, origin Origin) *encoder {
	text := origin.json()
	e := &encoder{}
	e.number(format)
	e.number(len(text))
	e.data = append(e.data, text...)
	return e
}

func (e *encoder) number(n int) { e.data = binary.AppendVarint(e.data, int64(n)) }

// place writes a place as the step to it from another.
func (e *encoder) place(p, base Place) {
	e.number(int(p.Lat - base.Lat))
	e.number(int(p.Lon - base.Lon))
}

func (e *encoder) zipped(level int) []byte {
	var out bytes.Buffer
	// The level is valid, and a buffer takes every write.
	zipper, _ := gzip.NewWriterLevel(&out, level)
	_, _ = zipper.Write(e.data)
	_ = zipper.Close()
	return out.Bytes()
}

// A decoder reads a document. It keeps its first fault, and gives zeros after that.
type decoder struct {
	source *bufio.Reader
	origin Origin
	err    error
}

// newDecoder reads as far as the origin of a document, which must have the given format.
func newDecoder(stored io.Reader, format int) *decoder {
	unzipped, err := gzip.NewReader(stored)
	if err != nil {
		return &decoder{err: err}
	}
	d := &decoder{source: bufio.NewReader(unzipped)}
	given := d.number(0, math.MaxInt32)
	if given != format {
		d.fail(fmt.Errorf("its format is %d, not %d", given, format))
	}
	text := make([]byte, d.number(0, maxOriginBytes))
	if d.err == nil {
		_, err = io.ReadFull(d.source, text)
		d.fail(err)
		d.fail(json.Unmarshal(text, &d.origin))
	}
	return d
}

// fail keeps a fault, which may be nil, unless there is one already.
func (d *decoder) fail(err error) { d.err = cmp.Or(d.err, err) }

// number reads one that must be from least to most.
func (d *decoder) number(least, most int) int { return d.numberFrom(0, least, most) }

// numberFrom reads one that is stored as its difference from a base.
func (d *decoder) numberFrom(base int64, least, most int) int {
	if d.err != nil {
		return 0
	}
	step, err := binary.ReadVarint(d.source)
	n := base + step
	if err != nil || n < int64(least) || n > int64(most) {
		d.fail(cmp.Or(err, errors.New("a number is out of range")))
		return 0
	}
	return int(n)
}

// place reads one that is stored as the step to it from another.
func (d *decoder) place(base Place) Place {
	lat := d.numberFrom(int64(base.Lat), -90e6, 90e6)
	lon := d.numberFrom(int64(base.Lon), -180e6, 180e6)
	return Place{Lat: int32(lat), Lon: int32(lon)}
}

// end returns the document's first fault. It reads to the end, where gzip checks its sum.
func (d *decoder) end() error {
	if d.err != nil {
		return d.err
	}
	_, err := d.source.ReadByte()
	if !errors.Is(err, io.EOF) {
		d.fail(cmp.Or(err, errors.New("something follows its end")))
	}
	return d.err
}
