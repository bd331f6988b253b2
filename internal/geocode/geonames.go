package geocode

import (
	"archive/zip"
	"bufio"
	"bytes"
	"compress/gzip"
	"context"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/stowroute/stowroute/solver/format"
	"github.com/stowroute/stowroute/solver/model"
)

// These are the columns of a GeoNames table of postcodes. Those between name the state and the county.
const (
	countryColumn  = 0
	postcodeColumn = 1
	townColumn     = 2
	latColumn      = 9
	lonColumn      = 10
)

var errNoGeoNames = errors.New("it is no table of postcodes from GeoNames, which has the country, postcode and " +
	"town in its first three columns, and lat and lon in the 10th and 11th; " +
	"take one from https://download.geonames.org/export/zip/")

// readGeoNames visits the rows of a table, which may be zipped or gzipped.
func readGeoNames(ctx context.Context, path string, visit func(postcodeRow)) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer func() { _ = file.Close() }()
	unpacked, err := unpack(file)
	if err != nil {
		return err
	}
	return readRows(ctx, unpacked, visit)
}

// unpack gives the table in a file. An archive from GeoNames has a readme beside it.
func unpack(file *os.File) (io.Reader, error) {
	buffered := bufio.NewReader(file)
	start, _ := buffered.Peek(2) // Any fault shows when the rest is read.
	switch string(start) {
	case "\x1f\x8b":
		return gzip.NewReader(buffered)
	case "PK":
		info, err := file.Stat()
		if err != nil {
			return nil, err
		}
		archive, err := zip.NewReader(file, info.Size())
		if err != nil {
			// PK is the code of Pakistan too.
			return buffered, nil
		}
		tables := slices.DeleteFunc(archive.File, func(part *zip.File) bool {
			name := strings.ToLower(part.Name)
			return !strings.HasSuffix(name, ".txt") || strings.HasSuffix(name, "readme.txt") ||
				strings.HasPrefix(name, "__macosx")
		})
		if len(tables) != 1 {
			return nil, errors.New("the archive must have one table in a .txt file, as those from GeoNames do")
		}
		return tables[0].Open()
	}
	return buffered, nil
}

// asText decodes a table that a spreadsheet may have saved. One that is too large for that is as GeoNames gives it.
func asText(table io.Reader) (io.Reader, error) {
	head, err := io.ReadAll(io.LimitReader(table, format.MaxBytes))
	if err != nil {
		return nil, err
	}
	if len(head) == format.MaxBytes {
		return io.MultiReader(bytes.NewReader(head), table), nil
	}
	text, err := format.Text(head, format.Options{})
	return strings.NewReader(text), err
}

func readRows(ctx context.Context, table io.Reader, visit func(postcodeRow)) error {
	text, err := asText(table)
	if err != nil {
		return err
	}
	lines := bufio.NewScanner(text)
	rows := 0
	for number := 1; lines.Scan() && ctx.Err() == nil; number++ {
		// Full-width letters and digits become plain ones.
		line := norm.NFKC.String(lines.Text())
		cells := cellsOf(line)
		row, isSound := rowOf(cells)
		hasNoPlace := len(cells) > lonColumn && cells[latColumn]+cells[lonColumn] == ""
		switch {
		case isSound:
			rows++
			visit(row)
		case rows == 0 && !row.isOfAPostcode() || hasNoPlace || !strings.ContainsFunc(line, isLetterOrDigit):
			// It is a heading, a postcode that GeoNames has no place for, or blank.
		default:
			const fault = "line %d has no lat and lon in its 10th and 11th columns, or no country in its first; " +
				"mend or remove it, unless the file is cut short"
			return fmt.Errorf(fault, number)
		}
	}
	switch {
	case ctx.Err() != nil:
		return context.Cause(ctx)
	case rows == 0:
		return errNoGeoNames
	}
	return lines.Err()
}

func isLetterOrDigit(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }

// isOfAPostcode tells a row from a heading, even if its place cannot be read.
func (row postcodeRow) isOfAPostcode() bool {
	return strings.ContainsFunc(row.postcode, unicode.IsDigit)
}

// cellsOf parts a line at tabs, as GeoNames does, or else at the separator of a spreadsheet.
func cellsOf(line string) []string {
	if !strings.HasPrefix(line, `"`) && strings.Count(line, "\t") >= lonColumn {
		return strings.Split(line, "\t")
	}
	var most []string
	for _, separator := range "\t;|," {
		reader := csv.NewReader(strings.NewReader(line))
		reader.Comma = separator
		reader.LazyQuotes = true
		if cells, _ := reader.Read(); len(cells) > len(most) {
			most = cells
		}
	}
	return most
}

func rowOf(cells []string) (row postcodeRow, isSound bool) {
	if len(cells) <= lonColumn {
		return postcodeRow{}, false
	}
	lat, latErr := strconv.ParseFloat(strings.Replace(strings.TrimSpace(cells[latColumn]), ",", ".", 1), 64)
	lon, lonErr := strconv.ParseFloat(strings.Replace(strings.TrimSpace(cells[lonColumn]), ",", ".", 1), 64)
	row = postcodeRow{
		country: strings.ToLower(strings.Trim(cells[countryColumn], " \t.")),
		// A spreadsheet may have taken the postcode for a number.
		postcode: strings.TrimSuffix(strings.TrimSpace(cells[postcodeColumn]), ".0"),
		town:     strings.TrimSpace(cells[townColumn]),
		geo:      model.Geo{Lat: lat, Lon: lon},
	}
	isOnGlobe := latErr == nil && lonErr == nil && math.Abs(lat) <= 90 && math.Abs(lon) <= 180
	return row, isOnGlobe && len(row.country) == len("li")
}
