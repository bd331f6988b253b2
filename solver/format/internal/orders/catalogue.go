package orders

import (
	"encoding/csv"
	"slices"
	"strconv"
	"strings"

	"github.com/stowroute/stowroute/solver/format/internal/cell"
	"github.com/stowroute/stowroute/solver/format/internal/word"
)

// A Catalogue is a table of products, by which a row of orders gets the size and the weight that it leaves out.
type Catalogue struct {
	products []*product
	byCode   map[string]*product
	// byLooseCode and byName have nil for a key that products of different measures share.
	byLooseCode, byName map[string]*product

	// sizeUnit and weightUnit are those that the products are in. They are empty if nothing names them.
	sizeUnit, weightUnit string
	// These say what any product has.
	hasSizes, hasWeights, hasVolumes, hasStacks bool
}

// A product is a row of a catalogue.
type product struct {
	name string
	// codes has its own code first, and then any such as its barcode.
	codes []string
	row   int
	measures
	// isMeasured is false if the row leaves every size and weight empty. A 0 says that there is none to speak of, and
	// so does a type such as "Service".
	isMeasured bool
	// fault is what is wrong with the row. It matters only if the product is ordered.
	fault error
}

// measures are those of one piece.
type measures struct {
	width, length, height float64
	weight, volume        float64
	stack                 int
	keepOrientation       bool
	// skills are joined by "+".
	skills string
}

func newCatalogue() *Catalogue {
	return &Catalogue{
		byCode:      map[string]*product{},
		byLooseCode: map[string]*product{},
		byName:      map[string]*product{},
	}
}

func (c *Catalogue) add(p *product) {
	c.products = append(c.products, p)
	for _, code := range p.codes {
		c.byCode[code] = p
		addUnlessShared(c.byLooseCode, looseCode(code), p)
	}
	addUnlessShared(c.byName, nameKey(p.name), p)
	c.hasSizes = c.hasSizes || p.width > 0
	c.hasWeights = c.hasWeights || p.weight > 0
	c.hasVolumes = c.hasVolumes || p.volume > 0
	c.hasStacks = c.hasStacks || p.stack > 0
}

func addUnlessShared(index map[string]*product, key string, p *product) {
	earlier, isTaken := index[key]
	switch {
	case key == "":
	case !isTaken:
		index[key] = p
	case earlier != nil && (earlier.measures != p.measures || p.fault != nil):
		index[key] = nil
	}
}

// looseCode is a code as another program may have spelled it: in any case, or as a number.
func looseCode(code string) string {
	if digits := strings.TrimSuffix(code, ".0"); cell.HasOnlyDigits(digits) {
		return strings.TrimLeft(digits, "0")
	}
	return strings.ToLower(code)
}

// nameKey keeps the words of a name apart, since a table of 1.60 is not one of 160.
func nameKey(name string) string { return strings.Join(word.Tokens(strings.ToLower(name)), " ") }

// withCode finds a product by its code, which may stand with its name, as in "[A1] Sofa" and "A1 (Sofa)". It gives nil
// for none.
func (c *Catalogue) withCode(text string) *product {
	if p := c.byCode[text]; p != nil {
		return p
	}
	if p := c.byLooseCode[looseCode(text)]; p != nil {
		return p
	}
	if code, _, found := strings.Cut(text, "] "); found && strings.HasPrefix(code, "[") {
		return c.byCode[code[1:]]
	}
	// With no digit it may be a name, and "Sofa (large)" is no "Sofa".
	if code, _, found := strings.Cut(text, " ("); found && strings.HasSuffix(text, ")") && cell.HasDigit(code) {
		return c.byCode[code]
	}
	return nil
}

// named finds the one product of a name, or gives nil.
func (c *Catalogue) named(text string) *product { return c.byName[nameKey(text)] }

// CSV writes a table under our own headings, which reads as the same catalogue without the rows that have a fault.
func (c *Catalogue) CSV() string {
	var text strings.Builder
	out := csv.NewWriter(&text)
	// A Builder takes all that is written.
	_ = out.Write([]string{
		"itemCode", "item", inUnit("width", c.sizeUnit), inUnit("length", c.sizeUnit), inUnit("height", c.sizeUnit),
		inUnit("unitWeight", c.weightUnit), "volume", "stack", "keepOrientation", "skills",
	})
	for _, p := range c.products {
		if p.fault != nil {
			continue
		}
		codes := slices.DeleteFunc(slices.Clone(p.codes), func(code string) bool { return c.byCode[code] != p })
		if len(p.codes) == 0 {
			codes = []string{""}
		}
		for _, code := range codes {
			_ = out.Write(append([]string{code, p.name}, p.cells()...))
		}
	}
	out.Flush()
	return text.String()
}

func inUnit(title, unit string) string {
	if unit == "" {
		return title
	}
	return title + " (" + unit + ")"
}

// cells follow a product's code and name in [Catalogue.CSV].
func (p *product) cells() []string {
	var cells []string
	for _, value := range []float64{p.width, p.length, p.height, p.weight, p.volume, float64(p.stack)} {
		text := ""
		if value > 0 {
			text = strconv.FormatFloat(value, 'f', -1, 64)
		}
		cells = append(cells, text)
	}
	if p.isMeasured && p.width == 0 {
		cells[0], cells[1] = "0", "0"
	}
	keeps := ""
	if p.keepOrientation {
		keeps = "yes"
	}
	return append(cells, keeps, p.skills)
}
