package orders

import (
	"encoding/csv"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/stowroute/stowroute/solver/format/internal/cell"
	"github.com/stowroute/stowroute/solver/format/internal/fault"
	"github.com/stowroute/stowroute/solver/format/internal/formattest"
	"github.com/stowroute/stowroute/solver/internal/arbitrary"
	"github.com/stowroute/stowroute/solver/model"
)

// These are the headings that an export may have.
var (
	sizeTitles = []string{
		"Dimensions", "Size", "Abmessungen", "Medidas", "Misure", "Afmetingen", "L x W x H", "Footprint",
	}
	lengthTitles = []string{
		"length", "Item Length", "Länge", "L", "Longueur", "Largo", "Lunghezza", "Lengte", "Depth", "Packed Length",
		"Long Side",
	}
	widthTitles = []string{
		"width", "Item Width", "Breite", "B", "Largeur", "Ancho", "Larghezza", "Breedte", "Packed Width",
		"Short Side",
	}
	pieceWeightTitles = []string{
		"weight", "Unit Weight", "Weight Each", "Stückgewicht", "Poids unitaire", "Peso unitario",
		"Gewicht per stuk", "Heft",
	}
	rowWeightTitles = []string{
		"total weight", "Line Weight", "Gesamtgewicht", "Poids total", "Peso total", "Peso totale", "Totaalgewicht",
		"Payload",
	}
	plainWeightTitles = []string{
		"Gross Weight", "Net Wt", "Bruttogewicht", "Poids brut", "Peso lordo",
	}
	countTitles = []string{
		"qty", "Qty Ordered", "No. of Pieces", "Bestellmenge", "Qté livrée", "Unidades", "Q.tà", "Aantal besteld",
		"Colli", "Amount", "Qty on Pick List", "Ordered", "Times",
	}
	customerTitles = []string{
		"customer", "Ship-to Name", "Kunde", "Destinataire", "Razón social", "Klantnaam",
	}
	itemTitles = []string{
		"item", "Product Description", "Artikelbezeichnung", "Désignation", "Omschrijving",
	}
	otherTitles = []string{
		"Unit Price", "Preis", "Height", "Zone", "Postcode",
	}
)

// A line of an order is in centimetres and kilograms.
type line struct {
	stop, count           int
	item                  string
	width, length, weight float64
}

// An export is a table being made up, column by column.
type export struct {
	*rapid.T
	lines   []line
	columns [][]string // each with its heading first
	comma   bool
}

func (e *export) pick(what string, choices ...string) string {
	return rapid.SampledFrom(choices).Draw(e.T, what)
}

// heading is one of the choices, in some spelling, or now and then no word at all.
func (e *export) heading(choices ...string) string {
	if rapid.IntRange(0, 11).Draw(e.T, "known") == 7 {
		return rapid.StringMatching(`(Zq|Xv|Jq)[jqz]{2,5}`).Draw(e.T, "heading") + strconv.Itoa(len(e.columns))
	}
	title := e.pick("heading", choices...)
	switch e.pick("spelling", "as it is", "capitals", "underscores") {
	case "capitals":
		return strings.ToUpper(title)
	case "underscores":
		return strings.ToLower(strings.ReplaceAll(title, " ", "_"))
	}
	return title
}

func (e *export) add(title string, text func(line) string) {
	column := []string{title}
	for _, l := range e.lines {
		column = append(column, text(l))
	}
	e.columns = append(e.columns, column)
}

func (e *export) number(value float64) string {
	text := strconv.FormatFloat(math.Round(value*1e6)/1e6, 'f', -1, 64)
	if e.comma {
		return strings.Replace(text, ".", ",", 1)
	}
	return text
}

// measure adds a column in a unit, which the heading or the cells name unless it is the plan's.
func (e *export) measure(title string, u cell.Unit, value func(line) float64) {
	suffix := ""
	switch where := e.pick("where the unit is", "brackets", "after", "cells", "nowhere"); {
	case where == "after":
		title += " " + u.Name
	case where == "cells":
		suffix = " " + u.Name
	case where == "brackets" || u.Size != 1:
		title += " (" + u.Name + ")"
	}
	e.add(title, func(l line) string { return e.number(value(l)) + suffix })
}

func (e *export) addSizes() (sized bool) {
	u := cell.SizeUnits.Find(e.pick("unit of size", "mm", "cm", "m", "in", "ft"))
	width := func(l line) float64 { return l.width / 100 / u.Size }
	length := func(l line) float64 { return l.length / 100 / u.Size }
	form := e.pick("sizes", "apart", "apart", "apart", "one cell", "width alone", "none")
	switch form {
	case "none":
		return false
	case "one cell":
		e.add(e.heading(sizeTitles...)+" ("+u.Name+")", func(l line) string {
			return e.number(length(l)) + " x " + e.number(width(l)) + " x " + e.number(1/u.Size)
		})
		return true
	case "apart":
		e.measure(e.heading(lengthTitles...), u, length)
	}
	e.measure(e.heading(widthTitles...), u, width)
	return true
}

func (e *export) addWeights() (weighed bool) {
	u := cell.WeightUnits.Find(e.pick("unit of weight", "g", "kg", "kg", "t", "lb"))
	ofOne := func(l line) float64 { return l.weight / u.Size }
	ofRow := func(l line) float64 { return ofOne(l) * float64(l.count) }
	switch e.pick("weights", "of one", "of one", "of the row", "plain, of one", "none") {
	case "none":
		return false
	case "of one":
		e.measure(e.heading(pieceWeightTitles...), u, ofOne)
	case "of the row":
		e.measure(e.heading(rowWeightTitles...), u, ofRow)
	default:
		e.measure(e.heading(plainWeightTitles...), u, ofOne)
	}
	return true
}

func (e *export) text() string {
	columns := rapid.Permutation(e.columns).Draw(e.T, "order of columns")
	var text strings.Builder
	out := csv.NewWriter(&text)
	if e.comma {
		out.Comma = ';'
	}
	for i := range len(e.lines) + 1 {
		var record []string
		for _, column := range columns {
			record = append(record, column[i])
		}
		_ = out.Write(record) // a Builder takes all
	}
	out.Flush()
	return text.String()
}

func (l line) customer() string { return "Shop " + string(rune('A'+l.stop)) }

func drawLine(t *rapid.T, index int) line {
	return line{
		stop:   rapid.IntRange(0, 3).Draw(t, "stop"),
		item:   "item " + string(rune('A'+index)),
		count:  rapid.IntRange(1, 24).Draw(t, "count"),
		width:  float64(rapid.IntRange(20, 160).Draw(t, "width")),
		length: float64(rapid.IntRange(20, 240).Draw(t, "length")),
		weight: float64(rapid.IntRange(2, 400).Draw(t, "weight")) / 2,
	}
}

func drawExport(t *rapid.T) (e *export, sized, weighed bool) {
	e = &export{T: t, comma: rapid.Bool().Draw(t, "decimal comma")}
	counted := rapid.IntRange(0, 7).Draw(t, "counted") != 3
	for i := range rapid.IntRange(1, 8).Draw(t, "lines") {
		l := drawLine(t, i)
		rows := 1
		if !counted {
			// With no column for it, a count is so many rows.
			rows += l.count % 3
			l.count = 1
		}
		e.lines = append(e.lines, slices.Repeat([]line{l}, rows)...)
	}
	e.add(e.pick("heading", customerTitles...), line.customer)
	e.add("lat", func(l line) string { return e.number(53.8 + float64(l.stop)/16) })
	e.add("lon", func(line) string { return e.number(-1.54) })
	e.add(e.pick("heading", itemTitles...), func(l line) string { return l.item })
	if counted {
		e.add(e.heading(countTitles...), func(l line) string { return strconv.Itoa(l.count) })
	}
	if rapid.Bool().Draw(t, "priced") {
		e.add(e.pick("heading", otherTitles...), func(l line) string { return e.number(l.width + 7) })
	}
	return e, e.addSizes(), e.addWeights()
}

func (e *export) hasTitle(title string) bool {
	return slices.ContainsFunc(e.columns, func(column []string) bool { return column[0] == title })
}

func TestRenamedDroppedAndConvertedColumnsAreReadTrulyOrRefusedByName(t *testing.T) {
	var read, refused int
	arbitrary.Check(t, func(t *rapid.T) {
		for range 10 {
			e, sized, weighed := drawExport(t)
			text := e.text()
			in, err := readText(text, truck)
			if refusal, ok := errors.AsType[*fault.Error](err); ok && e.hasTitle(refusal.Column) {
				refused++
				continue
			}
			if err != nil {
				t.Fatalf("the refusal names no column: %v, of\n%s", err, text)
			}
			read++
			if !e.isIn(in, sized, weighed) {
				t.Fatalf("%s\nis read as\n%s", text, formattest.Contents(in))
			}
		}
	})
	if read < (read+refused)/4 || refused == 0 {
		t.Errorf("%d are read and %d refused: too few of one kind to show anything", read, refused)
	}
}

func (e *export) isIn(in *model.Instance, sized, weighed bool) bool {
	want := map[string]int{}
	weights := map[string]float64{}
	for _, l := range e.lines {
		name := l.customer()
		if !sized {
			l.width, l.length = 0, 0
		}
		if !weighed {
			l.weight = 0
		}
		want[fmt.Sprint(name, l.item, l.width/100, l.length/100)] += l.count
		weights[name] += l.weight * float64(l.count)
	}
	for _, c := range in.Customers {
		for _, it := range c.Items {
			want[fmt.Sprint(c.Name, it.Name, it.Width, it.Length)] -= it.Pieces()
		}
		if math.Abs(c.Weight-weights[c.Name]) > 0.01 {
			return false
		}
	}
	for _, missing := range want {
		if missing != 0 {
			return false
		}
	}
	return len(in.Customers) == len(weights)
}
