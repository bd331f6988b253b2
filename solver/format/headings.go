package format

import (
	"regexp"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// A field is what a column means.
type field int

const (
	unknownField field = iota
	customerField
	xField
	yField
	latField
	lonField
	probabilityField
	openField
	closeField
	windowField
	serviceField
	orderWeightField
	pieceWeightField
	rowWeightField
	itemField
	widthField
	lengthField
	countField
	keepField
	turnField
	dayField
	fieldCount
)

// headings lists the spellings of each field, folded as by fold. Where a table
// has several of one field's groups, the first group wins and the others are
// ignored; two columns of the winning group are an error.
var headings = map[field][]string{
	customerField: {
		"customer customername client clientname kunde kundenname klant klantnaam cliente consignee recipient empfanger",
		"customerid customerno customernumber clientid kundennummer kundennr", "stop stopname", "name nom naam nombre", "id",
	},
	xField:           {"x xcoord xcoordinate coordx easting"},
	yField:           {"y ycoord ycoordinate coordy northing"},
	latField:         {"lat latitude breitengrad geobreite latitud breedtegraad"},
	lonField:         {"lon lng long longitude langengrad laengengrad geolange longitud lengtegraad"},
	probabilityField: {"probability prob p chance likelihood orderprobability wahrscheinlichkeit bestellwahrscheinlichkeit probabilite probabilidad kans"},
	openField:        {"open opens opening windowopen windowstart timewindowstart twstart earliest earliesttime readytime timefrom fruhestens zeitfenstervon lieferungab", "from start von ab debut desde van"},
	closeField:       {"close closes closing windowclose windowend timewindowend twend latest latesttime duetime timeto spatestens zeitfensterbis lieferungbis", "to until end due bis fin hasta tot"},
	windowField:      {"window timewindow deliverywindow zeitfenster lieferfenster creneau tijdvenster"},
	serviceField:     {"service servicetime serviceduration stoptime unloadtime unloadingtime standzeit servicezeit entladezeit", "duration dauer duree"},
	orderWeightField: {"customerweight orderweight demand auftragsgewicht kundengewicht"},
	pieceWeightField: {"weight wt kg mass pieceweight itemweight unitweight weighteach weightperpiece gewicht stuckgewicht einzelgewicht poids peso"},
	rowWeightField:   {"totalweight weighttotal lineweight rowweight gesamtgewicht poidstotal"},
	itemField:        {"item itemname piece piecename product productname article artikel ware produkt produit articulo packstuck", "description bezeichnung sku"},
	widthField:       {"width w itemwidth piecewidth breite largeur ancho breedte larghezza"},
	lengthField:      {"length l len itemlength piecelength lange laenge longueur largo lengte lunghezza", "depth tiefe profondeur"},
	countField:       {"count quantity qty pieces pcs units anzahl menge stuck stueck stuckzahl quantite cantidad aantal"},
	keepField:        {"keeporientation fixedorientation norotation norotate noturn donotturn donotrotate nichtdrehen"},
	turnField:        {"rotatable rotate rotation canrotate mayrotate turnable canturn mayturn drehbar"},
	dayField:         {"deliverydate liefertag lieferdatum", "date datum fecha", "orderdate", "day tag jour dag"},
}

// A heading is a recognised column title.
type heading struct {
	field field
	rank  int // of its group of spellings
	unit  string
}

var headingsByName = func() map[string]heading {
	byName := map[string]heading{}
	for field, groups := range headings {
		for rank, group := range groups {
			for name := range strings.FieldsSeq(group) {
				byName[name] = heading{field: field, rank: rank}
			}
		}
	}
	return byName
}()

var (
	bracketedUnit = regexp.MustCompile(`^(.+?)\s*[(\[]\s*(?:in\s+)?(.*?)\.?\s*[)\]][\s:*]*$`)
	trailingUnit  = regexp.MustCompile(`^(.+?)(?:[\s_/,-]+(?:in[\s_]+)?(mm|cm|m|in|ft|kg|g|t|lbs?|s|sec|seconds|min|mins|minutes|h|hours|pct|percent|deg)|[\s_]*(?:in\s+)?(%))$`)
)

// recognise reads a column's title, such as "Width (cm)" or "weight_kg".
func recognise(title string) heading {
	title = strings.ToLower(strings.Join(strings.Fields(title), " "))
	for _, pattern := range []*regexp.Regexp{bracketedUnit, trailingUnit} {
		if part := pattern.FindStringSubmatch(title); part != nil {
			if whole, known := headingsByName[fold(title)]; known && !strings.Contains(title, "%") {
				return whole
			}
			h := headingsByName[fold(part[1])]
			h.unit = strings.Join(part[2:], "")
			if whole, known := headingsByName[fold(h.unit+part[1])]; known && fold(h.unit) != "" {
				return whole
			}
			return h
		}
	}
	return headingsByName[fold(title)]
}

// fold keeps only the letters and digits of lower-case text, without accents.
func fold(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return r
		}
		return -1
	}, norm.NFD.String(text))
}

// columns says where each field is in a table, or -1, and in which unit.
type columns struct {
	index [fieldCount]int
	unit  [fieldCount]string
}

func (c *columns) has(f field) bool { return c.index[f] >= 0 }

// columnsOf reads a heading. It also returns a column that means the same as
// an earlier one, or -1.
func columnsOf(r row) (c columns, clash int) {
	var rank, twin [fieldCount]int
	for f := range c.index {
		c.index[f] = -1
	}
	for i, title := range r.cells {
		switch h := recognise(title.shown); {
		case h.field == unknownField:
		case !c.has(h.field) || h.rank < rank[h.field]:
			c.index[h.field], c.unit[h.field], rank[h.field], twin[h.field] = i, h.unit, h.rank, 0
		case h.rank == rank[h.field]:
			twin[h.field] = i
		}
	}
	for _, i := range twin {
		if i > 0 {
			return c, i
		}
	}
	return c, -1
}

// parseYesNo reads a cell that says yes or no. An empty one says no.
func parseYesNo(text string) (yes, ok bool) {
	switch strings.ToLower(text) {
	case "1", "1.0", "1,0", "x", "y", "yes", "true", "j", "ja", "wahr", "oui", "vrai", "si", "sí", "✓", "✔":
		return true, true
	case "", "0", "0.0", "0,0", "-", "n", "no", "false", "nein", "falsch", "non", "faux", "nee":
		return false, true
	}
	return false, false
}
