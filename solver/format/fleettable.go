package format

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/stowroute/stowroute/solver/model"
)

// ErrNoFleet is wrapped by the fault of a file that has no table of vehicles.
var ErrNoFleet = errors.New("no table of vehicles")

// A fleetColumn is one thing that a table can say of vehicles.
type fleetColumn struct {
	// name is ours, and spellings are others, folded.
	name, spellings string
	read            func(*fleetCell, *model.Vehicle)
}

//nolint:misspell // other languages
var fleetColumns = []fleetColumn{
	{"name", "type vehicle vehicletype truck fahrzeug fahrzeugtyp typ vehicule vehiculo veicolo voertuig", func(c *fleetCell, v *model.Vehicle) { v.Name = oneLine(c.shown) }},
	{"id", "ids vehicleid plate numberplate licenseplate registration reg kennzeichen immatriculation matricula targa kenteken", func(c *fleetCell, v *model.Vehicle) { v.IDs = new(namesIn(c.shown)) }},
	{"count", "number quantity qty available anzahl nombre cantidad aantal", func(c *fleetCell, v *model.Vehicle) {
		if v.Count = unlimited; !slices.Contains([]string{"unlimited", "any"}, fold(c.value)) {
			v.Count = c.whole()
		}
	}},
	{"capacity", "payload maxweight maxload nutzlast kapazitat chargeutile capacidad portata laadvermogen", func(c *fleetCell, v *model.Vehicle) { v.Capacity = c.measure(&c.weights) }},
	{"width", "floorwidth breite largeur ancho larghezza breedte", func(c *fleetCell, v *model.Vehicle) { v.Width = c.measure(&c.sizes) }},
	{"length", "floorlength lange laenge longueur largo lunghezza lengte", func(c *fleetCell, v *model.Vehicle) { v.Length = c.measure(&c.sizes) }},
	{"height", "cargoheight insideheight innerheight hohe hoehe innenhohe hauteur alto altezza hoogte", func(c *fleetCell, v *model.Vehicle) { v.Height = c.measure(&c.sizes) }},
	{"frontFromFront", "axlesfrontfromfront frontaxlefromfront frontaxleposition", func(c *fleetCell, v *model.Vehicle) { setting(&v.Axles).Front.FromFront = c.position() }},
	{"frontEmpty", "axlesfrontempty frontaxleempty", func(c *fleetCell, v *model.Vehicle) {
		setting(&v.Axles).Front.Empty = c.converted(&c.weights, c.amount)
	}},
	{"frontMax", "axlesfrontmax frontaxlemax maxfrontaxle", func(c *fleetCell, v *model.Vehicle) { setting(&v.Axles).Front.Max = c.measure(&c.weights) }},
	{"rearFromFront", "axlesrearfromfront rearaxlefromfront rearaxleposition", func(c *fleetCell, v *model.Vehicle) { setting(&v.Axles).Rear.FromFront = c.position() }},
	{"rearEmpty", "axlesrearempty rearaxleempty", func(c *fleetCell, v *model.Vehicle) { setting(&v.Axles).Rear.Empty = c.converted(&c.weights, c.amount) }},
	{"rearMax", "axlesrearmax rearaxlemax maxrearaxle", func(c *fleetCell, v *model.Vehicle) { setting(&v.Axles).Rear.Max = c.measure(&c.weights) }},
	{"volume", "volumen cbm m3", func(c *fleetCell, v *model.Vehicle) { v.Volume = c.positive() }},
	{"fixedCost", "costperday daycost fixkosten", func(c *fleetCell, v *model.Vehicle) { v.FixedCost = c.amount() }},
	{"distanceCost", "costperkm costpermile kmcost", func(c *fleetCell, v *model.Vehicle) { v.DistanceCost = new(c.amount()) }},
	{"hourCost", "costperhour hourlycost", func(c *fleetCell, v *model.Vehicle) { v.HourCost = c.amount() }},
	{"maxShift", "shift shiftlength", func(c *fleetCell, v *model.Vehicle) { v.MaxShift = c.duration(time.Hour) }},
	{"maxDistance", "range maxkm reichweite", func(c *fleetCell, v *model.Vehicle) { v.MaxDistance = c.positive() }},
	{"maxStops", "stops", func(c *fleetCell, v *model.Vehicle) { v.MaxStops = int(c.positive()); c.whole() }},
	{"skills", "skill equipment ausstattung", func(c *fleetCell, v *model.Vehicle) { v.Skills = new(namesIn(c.shown)) }},
	{"depot", "startdepot base standort", func(c *fleetCell, v *model.Vehicle) { v.Depot = oneLine(c.shown) }},
	{"end", "enddepot", func(c *fleetCell, v *model.Vehicle) {
		if v.End = (&model.End{Depot: oneLine(c.shown)}); fold(c.shown) == "open" {
			v.End = &model.End{Open: true}
		}
	}},
	{"open", "from start shiftstart von", func(c *fleetCell, v *model.Vehicle) { hoursOf(v).Open = c.clock() }},
	{"close", "until to shiftend bis", func(c *fleetCell, v *model.Vehicle) { hoursOf(v).Close = c.clock() }},
	{"breakAfter", "breaksafter", func(c *fleetCell, v *model.Vehicle) { setting(&v.Breaks).After = c.duration(time.Hour) }},
	{"breakDuration", "break breaksduration pause", func(c *fleetCell, v *model.Vehicle) { setting(&v.Breaks).Duration = c.duration(time.Minute) }},
	{"reload", "reloadduration reloadtime", func(c *fleetCell, v *model.Vehicle) { setting(&v.Reload).Duration = c.duration(time.Minute) }},
	{"maxTrips", "trips", func(c *fleetCell, v *model.Vehicle) { setting(&v.Reload).MaxTrips = int(c.positive()); c.whole() }},
}

// unlimited stands for a Count of zero while rows are added up.
const unlimited = -1

func setting[T model.Breaks | model.Reload | model.Axles](field **T) *T {
	*field = cmp.Or(*field, new(T))
	return *field
}

func hoursOf(v *model.Vehicle) *model.Window {
	v.Window = cmp.Or(v.Window, &model.Window{Close: model.NeverCloses})
	return v.Window
}

// ReadFleet reads vehicles from CSV or XLSX: a row for each vehicle, or for a
// count of like ones. A fault in the file is an [*Error].
func ReadFleet(data []byte, options Options) ([]model.Vehicle, error) {
	f, err := open(data, options)
	if err != nil {
		return nil, err
	}
	r := &fleetReader{options: options}
	if r.table, err = f.table(r.rate, nil); err != nil {
		return nil, err
	} else if r.table == nil {
		return nil, fmt.Errorf("%w: %w", ErrNoFleet, errorAt(0, "it needs a heading such as name,count,capacity,width,length"))
	}
	if err := cmp.Or(r.load(math.MaxInt, mostCells), r.settle()); err != nil {
		return nil, err
	}
	if err := r.each(r.readRow); err != nil {
		return nil, err
	}
	if len(r.types) == 0 {
		return nil, errorAt(r.rows[0].number, "there are no vehicles below the heading")
	}
	for i := range r.types {
		r.types[i].Count = max(r.types[i].Count, 0)
	}
	return r.types, nil
}

type fleetReader struct {
	*table
	options        Options
	meanings       []*fleetColumn // for each column, or nil
	mark           rune
	sizes, weights converter
	types          []model.Vehicle
	given          []string // the name that each type's rows have
}

func (r *fleetReader) meaningOf(title string) *fleetColumn {
	c := column{title: oneLine(title)}
	stem, _ := titleAndUnit(c.title)
	if slices.ContainsFunc(r.options.Ignore, c.isTitled) {
		return nil
	}
	for name, heading := range r.options.Columns {
		if c.isTitled(heading) {
			stem, _ = titleAndUnit(name)
		}
	}
	for i, own := range fleetColumns {
		if fold(stem) == fold(own.name) || slices.Contains(strings.Fields(own.spellings), fold(stem)) {
			return &fleetColumns[i]
		}
	}
	return nil
}

func titleAndUnit(title string) (stem, unit string) {
	title = strings.ToLower(title)
	for _, pattern := range []*regexp.Regexp{bracketedUnit, trailingUnit} {
		if parts := pattern.FindStringSubmatch(title); parts != nil {
			return parts[1], parts[2]
		}
	}
	return title, ""
}

// rate passes over a heading of orders, which may have widths and counts too.
func (r *fleetReader) rate(heading row) (rating int) {
	limits := false
	for _, c := range heading.cells {
		if meaning := r.meaningOf(c.shown); meaning != nil {
			rating, limits = rating+1, limits || slices.Contains([]string{"capacity", "width", "volume", "maxStops", "fixedCost", "open"}, meaning.name)
		}
	}
	orders := columnsOf(heading, nil, Options{})
	if name := orders.column[customerField]; !limits || rating < 2 || orders.has(placeFields...) || name != nil && name.words.say(aCustomer|aRecipient) {
		return 0
	}
	return rating
}

func (r *fleetReader) settle() (err error) {
	var unread []string
	for i, c := range r.rows[0].cells {
		meaning := r.meaningOf(c.shown)
		if meaning != nil && slices.Contains(r.meanings, meaning) {
			return r.fault(r.rows[0], i, "means the same as an earlier column, %s; keep one, or pass it over with ignore", meaning.name)
		}
		if r.meanings = append(r.meanings, meaning); meaning == nil && c.shown != "" && !slices.ContainsFunc(r.options.Ignore, (&column{title: c.shown}).isTitled) {
			unread = append(unread, c.shown)
		}
	}
	if unread != nil {
		r.options.note("columns of the vehicles that are not planned by: %s", listOf(unread, 10))
	}
	r.mark = r.markFor(r.loaded(), r.options, inOrder(len(r.meanings)), nil)
	if r.sizes, err = newConverter("size", sizeUnits, r.options.SizeUnit); err == nil {
		r.weights, err = newConverter("weight", weightUnits, r.options.WeightUnit)
	}
	return err
}

func (r *fleetReader) readRow(own row) error {
	v, given, positions := model.Vehicle{Count: 1}, 0, 0
	var lacking []string
	for i, meaning := range r.meanings {
		if meaning == nil {
			continue
		} else if isBlank(own.at(i).value) {
			if slices.Contains([]string{"capacity", "width", "length"}, meaning.name) {
				lacking = append(lacking, meaning.name)
			}
			continue
		}
		if given++; given == 1 && totalsPattern.MatchString(own.at(i).shown) {
			r.options.note("row %d of the vehicles is passed over as a total", own.number)
			return nil
		}
		c := fleetCell{fleetReader: r, cell: own.at(i), column: &column{index: i, title: r.rows[0].at(i).shown}}
		if meaning.read(&c, &v); c.err != nil {
			return r.fault(own, i, "%s %v", excerpt(c.shown), c.err)
		}
		if strings.HasSuffix(meaning.name, "FromFront") {
			positions++
		}
	}
	if v.Axles != nil && positions < 2 {
		return errorAt(own.number, "axles need both frontFromFront and rearFromFront: how far each is behind the front wall of the cargo space")
	}
	if v.IDs != nil && v.Count == 1 {
		v.Count = len(*v.IDs)
	}
	if v.Count == 0 || given < 2 {
		r.options.note("row %d of the vehicles is passed over, since it has a single value or a count of 0", own.number)
		return nil
	} else if lacking != nil {
		r.options.note("row %d of the vehicles has no %s, which is taken as no limit", own.number, strings.Join(lacking, " or "))
	}
	r.add(v)
	return nil
}

// add joins a row to the type of earlier ones that it is like.
func (r *fleetReader) add(v model.Vehicle) {
	name, namesakes := cmp.Or(v.Name, benchmarkVehicle), 0
	for i := range r.types {
		if r.given[i] != name {
			continue
		}
		t, like := &r.types[i], v
		like.Name, like.Count, like.IDs = t.Name, t.Count, t.IDs
		if namesakes++; (t.IDs == nil) != (v.IDs == nil) || min(t.Count, v.Count) == unlimited || !reflect.DeepEqual(*t, like) {
			continue
		}
		if t.Count += v.Count; t.IDs != nil {
			*t.IDs = append(*t.IDs, *v.IDs...)
		}
		return
	}
	if v.Name = name; namesakes > 0 {
		v.Name = fmt.Sprintf("%s (%d)", clip(name, mostNameCharacters-6), namesakes+1)
		r.options.note("rows of %s differ, so some are the type %s", excerpt(name), excerpt(v.Name))
	}
	r.types, r.given = append(r.types, v), append(r.given, name)
}

// A fleetCell keeps the first fault in reading it.
type fleetCell struct {
	*fleetReader
	cell
	column *column
	err    error
}

func (c *fleetCell) amount() float64 {
	value, err := c.number(c.mark)
	if err == nil && value < 0 {
		err = errors.New("may not be negative")
	}
	c.err = cmp.Or(c.err, err)
	return value
}

func (c *fleetCell) positive() float64 {
	value := c.amount()
	if value == 0 {
		c.err = cmp.Or(c.err, errors.New("must be above 0; for no limit, leave it empty"))
	}
	return min(value, math.MaxInt32)
}

func (c *fleetCell) whole() int {
	value := c.amount()
	if value != math.Trunc(value) || value > math.MaxInt32 {
		c.err = cmp.Or(c.err, errors.New("is not a whole number"))
	}
	return int(value)
}

func (c *fleetCell) measure(to *converter) float64 { return c.converted(to, c.positive) }

// position is a size that may be negative.
func (c *fleetCell) position() float64 {
	return c.converted(&c.sizes, func() float64 {
		value, err := c.number(c.mark)
		c.err = cmp.Or(c.err, err)
		return value
	})
}

func (c *fleetCell) converted(to *converter, read func() float64) float64 {
	_, inHeading := titleAndUnit(c.column.title)
	var own string
	c.value, own = cutUnit(c.value)
	factor, err := to.factor(cmp.Or(own, inHeading), c.column)
	c.err = cmp.Or(c.err, err)
	return thousandths(read() * factor)
}

// duration takes a bare number in the heading's unit, or else in the usual one.
func (c *fleetCell) duration(usual time.Duration) time.Duration {
	_, unit := titleAndUnit(c.column.title)
	d, err := parseDuration(c.value, cmp.Or(timeUnits[unit], usual))
	c.err = cmp.Or(c.err, err)
	return d
}

func (c *fleetCell) clock() time.Duration {
	at, err := parseClock(c.value)
	c.err = cmp.Or(c.err, err)
	return at
}
