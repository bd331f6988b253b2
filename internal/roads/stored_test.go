package roads

import (
	"bytes"
	"compress/gzip"
	"encoding/base64"
	"io"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"
)

var anyPlace = rapid.Custom(func(t *rapid.T) Place {
	return Place{
		Lat: rapid.Int32Range(-90e6, 90e6).Draw(t, "lat"),
		Lon: rapid.Int32Range(-180e6, 180e6).Draw(t, "lon"),
	}
})

func TestTablesAndShapesComeBackAsStored(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		origin := Origin{Kind: Valhalla, Server: "trucks", Vehicle: Vehicle{Height: 3.7}}
		origin.Request = rapid.StringN(0, 20, -1).Draw(t, "request")
		table := NewTable(origin, rapid.SliceOfN(anyPlace, 1, 8).Draw(t, "places"))
		for i := range table.metres {
			table.metres[i] = rapid.Int32Min(noWay).Draw(t, "metres")
			table.seconds[i] = rapid.Int32Min(noWay).Draw(t, "seconds")
		}
		shapes := NewShapes(origin, nil)
		for i, from := range table.places {
			table.snaps[i] = Snap(rapid.Int32Min(int32(TooFar)).Draw(t, "snap"))
			shapes.Lines[Leg{From: from, To: table.places[depot]}] = rapid.SliceOfN(anyPlace, 1, 5).Draw(t, "line")
		}
		if read, err := DecodeTable(table.Encode()); err != nil || !reflect.DeepEqual(read, table) {
			t.Fatalf("%v came back as %v: %v", table, read, err)
		}
		if read, err := DecodeShapes(shapes.Encode()); err != nil || !reflect.DeepEqual(read, shapes) {
			t.Fatalf("%v came back as %v: %v", shapes, read, err)
		}
	})
}

func smallTable() *Table {
	table := NewTable(Origin{Kind: OSRM, Server: "cars"}, []Place{At(50.1, -20.2), At(50.2, -20.1), At(51, -20)})
	table.snaps = []Snap{3, 445, 0}
	table.metres = []int32{0, 1200, notFetched, 1300, 0, noWay, 5, 6, 0}
	table.seconds = []int32{0, 90, notFetched, 95, 0, noWay, 1, 2, 0}
	return table
}

func smallShapes() *Shapes {
	shapes := NewShapes(smallTable().Origin, nil)
	leg := Leg{From: At(50.1, -20.2), To: At(50.2, -20.1)}
	shapes.Lines[leg] = []Place{leg.From, At(50.2, -20.2)}
	return shapes
}

// These are smallTable and smallShapes in the first formats, which users' plans hold.
const (
	firstTable = "H4sIAAAAAAAA/wBqAJX/Alh7ImtpbmQiOiJPU1JNIiwic2VydmVyIjoiY2FycyIsInZlaGljbGUiOnt9fQbA3OMv/+ihEwaA" +
		"9+8vv86VE/oGgMvRMP+ziRMAAAACAOASAagUhyfeEgqqFAcAtAEBvgHxArIBAsABAAEAAP//X+idQWoAAAA="
	firstShapes = "H4sIAAAAAAAA/2KJqFbKzsxLUbJS8g8O8lXSUSpOLSpLLVKyUkpOLCpW0lEqS83ITM5JVbKqrq1lOnDnsf7/FwuFD8ziOTCL" +
		"h4WB4cAsHgZAAAAA///jM6rJRAAAAA=="
)

func fromBase64(t *testing.T, text string) []byte {
	data, err := base64.StdEncoding.DecodeString(text)
	must(t, err)
	return data
}

func TestTheFirstFormatsStillOpen(t *testing.T) {
	if table, err := DecodeTable(fromBase64(t, firstTable)); err != nil || !reflect.DeepEqual(table, smallTable()) {
		t.Errorf("%v: %v", table, err)
	}
	shapes, err := DecodeShapes(fromBase64(t, firstShapes))
	if err != nil || !reflect.DeepEqual(shapes, smallShapes()) {
		t.Errorf("%v: %v", shapes, err)
	}
}

// An earlier release may share a cache with this one, or read its saved plans.
func TestTheFirstFormatsAreStillWritten(t *testing.T) {
	unzipped := func(stored []byte) []byte {
		reader, err := gzip.NewReader(bytes.NewReader(stored))
		must(t, err)
		data, err := io.ReadAll(reader)
		must(t, err)
		return data
	}
	written := map[string][]byte{firstTable: smallTable().Encode(), firstShapes: smallShapes().Encode()}
	for first, stored := range written {
		if got, want := unzipped(stored), unzipped(fromBase64(t, first)); !bytes.Equal(got, want) {
			t.Errorf("%q is written, not %q", got, want)
		}
	}
}

func TestDamageIsNoticed(t *testing.T) {
	stored := smallTable().Encode()
	const gzipHeader = 10
	for at := gzipHeader; at < len(stored); at++ {
		changed := slices.Clone(stored)
		changed[at] ^= 1
		for _, damaged := range [][]byte{stored[:at], changed} {
			if table, err := DecodeTable(damaged); err == nil && !reflect.DeepEqual(table, smallTable()) {
				t.Fatalf("damage at %d gives %v: %v", at, table, err)
			}
		}
	}
	_, err := DecodeShapes(stored)
	failsWith(t, err, "format is 1, not 2")
}

func FuzzStored(f *testing.F) {
	// A table of one place, and the shapes of one leg.
	f.Add(append(newEncoder(tableFormat, Origin{}).data, 2, 2, 2, 0, 0, 2, 4))
	f.Add(append(newEncoder(shapesFormat, Origin{}).data, 2, 2, 2, 0, 0, 2, 4, 4))
	f.Fuzz(func(t *testing.T, unzipped []byte) {
		stored := (&encoder{data: unzipped}).zipped(gzip.NoCompression)
		if table, err := DecodeTable(stored); err == nil {
			again, err := DecodeTable(table.Encode())
			must(t, err)
			if !reflect.DeepEqual(again, table) {
				t.Fatal("a table changed")
			}
		}
		if shapes, err := DecodeShapes(stored); err == nil {
			again, err := DecodeShapes(shapes.Encode())
			must(t, err)
			if !reflect.DeepEqual(again, shapes) {
				t.Fatal("shapes changed")
			}
		}
	})
}
