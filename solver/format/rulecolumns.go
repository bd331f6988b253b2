package format

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/stowroute/stowroute/solver/model"
)

// ruleHeadings are the spellings, folded, of the columns for a fleet's rules. One
// is read only where its rule could bind, since exports use such words loosely.
var ruleHeadings = map[field]string{
	volumeField:      "volume unitvolume volumeeach volumeperpiece volumeperunit piecevolume itemvolume einzelvolumen",
	rowVolumeField:   "totalvolume linevolume rowvolume volumetotal gesamtvolumen",
	looseVolumeField: "vol cbm m3 cube volumen volumem3 volumecbm kubik",
	skillsField:      "skills skill requiredskills requires requirements equipment ausstattung competences",
	vehiclesField:    "vehicles allowedvehicles vehicletypes",
	releaseField:     "release releasetime releasedat goodsready readyatdepot",
	open2Field:       "open2 opens2 from2 windowstart2 windowopen2 window2start window2open von2",
	close2Field:      "close2 closes2 to2 until2 windowend2 windowclose2 window2end window2close bis2",
	window2Field:     "window2 timewindow2 deliverywindow2 secondwindow zeitfenster2",
	windowField:      "windows timewindows deliverywindows",
}

func (o *orders) settleRuleColumns() error {
	hasVolume := slices.ContainsFunc(o.options.Vehicles, func(v model.Vehicle) bool { return v.Volume > 0 })
	hasSkills := slices.ContainsFunc(o.options.Vehicles, func(v model.Vehicle) bool { return v.Skills != nil })
	for _, c := range o.all {
		for f, spellings := range ruleHeadings {
			switch {
			case c.mapped || c.ignored || len(c.cells) == 0 || !slices.Contains(strings.Fields(spellings), fold(stemOf(c.title))):
			case slices.Contains(volumeFields, f) && !hasVolume, f == skillsField && !hasSkills:
			case f == releaseField && !c.cells.mostly(isClock), f == vehiclesField && (c.cells.mostly(isAmount) || !c.cells.any(o.namesAVehicle)):
			default:
				if c.field, c.rank, c.standard = f, standardRank, true; fold(c.title) == "secondwindow" {
					c.unit = "" // not seconds
				}
			}
		}
	}
	o.choose()
	if o.has(rowVolumeField) || o.has(volumeField) {
		o.drop(looseVolumeField)
	}
	if o.has(rowVolumeField) {
		o.drop(volumeField)
	}
	several := func(text string) bool { return text != "1" && text != "0" }
	counted := o.has(countField) && o.column[countField].cells.any(several)
	if c := o.column[looseVolumeField]; c != nil && (counted || o.has(palletsField)) {
		return o.headingFault(c, "may be the volume of one piece or of the row; set %s or %s%s", c.asFlag("volume"), c.asFlag("totalVolume"), inAManifest)
	}
	if c := o.column[volumeField]; c != nil && counted && !c.mapped {
		o.options.note("column %s is taken as the volume of one piece; if it is of the row, set %s", excerpt(c.title), c.asFlag("totalVolume"))
	}
	if c := o.first(volumeFields...); c != nil && stemOf(c.title) != c.title && !c.mapped {
		o.options.note("volumes are not converted, so the vehicles' must be in the unit of column %s", excerpt(c.title))
	}
	return nil
}

func (o *orders) namesAVehicle(text string) bool {
	fleet := (&model.Instance{Vehicles: o.options.Vehicles}).Fleet()
	return slices.ContainsFunc(namesIn(text), func(name string) bool {
		_, _, isID := fleet.Find(name)
		return isID || slices.ContainsFunc(o.options.Vehicles, func(v model.Vehicle) bool { return strings.EqualFold(v.Name, name) })
	})
}

var (
	listSeparator   = regexp.MustCompile(`\s*[,;|+\n]\s*`)
	windowSeparator = regexp.MustCompile(`(?i)\s*[;,|&+/\n]\s*|\s+(?:or|and|oder|und|ou|et)\s+`)
)

func namesIn(text string) []string {
	return slices.DeleteFunc(listSeparator.Split(strings.TrimSpace(text), -1), isBlank)
}

// windowsIn parts a cell that has several windows, and is otherwise the cell alone.
func windowsIn(text string) []string {
	if parts := windowSeparator.Split(text, -1); len(parts) > 1 && !slices.ContainsFunc(parts, func(part string) bool { return part == "" || !isOneWindow(part) }) {
		return parts
	}
	return []string{text}
}

// readRules adds what a row says of the rules of a fleet to its stop.
func (o *orders) readRules(s *stop, r row) error {
	for _, skill := range namesIn(o.cell(r, skillsField).shown) {
		if !slices.Contains(s.Skills, skill) {
			s.Skills = append(s.Skills, skill)
		}
	}
	if allowed := namesIn(o.cell(r, vehiclesField).shown); len(allowed) > 0 && s.Vehicles == nil {
		s.Vehicles = allowed
	} else if len(allowed) > 0 {
		if s.Vehicles = slices.DeleteFunc(s.Vehicles, func(name string) bool { return !slices.Contains(allowed, name) }); len(s.Vehicles) == 0 {
			return o.fault(r, o.column[vehiclesField].index, "has no vehicle in common with the other rows of %s", excerpt(s.Name))
		}
	}
	if text := o.cell(r, releaseField).value; text != "" {
		release, err := parseTime(text, o.column[releaseField].unit)
		if err != nil {
			return o.fault(r, o.column[releaseField].index, "%s %v", excerpt(text), err)
		}
		s.Release = max(s.Release, release)
	}
	return cmp.Or(o.readVolume(s, r), o.readFurtherWindows(s, r))
}

func (o *orders) readVolume(s *stop, r row) error {
	c := o.first(volumeFields...)
	if c == nil || o.cell(r, c.field).value == "" {
		return nil
	}
	given := o.cell(r, c.field)
	given.value = strings.TrimSpace(strings.TrimSuffix(strings.TrimSuffix(given.value, "m³"), "m3"))
	volume, err := given.number(o.marks[c.field])
	if err != nil || volume < 0 {
		return o.fault(r, c.index, "%s is not a volume", excerpt(given.shown))
	}
	if c.field == volumeField {
		count, _ := o.readCount(r) // the goods have been read
		volume *= float64(count)
	}
	s.volume += volume
	return nil
}

// readFurtherWindows keeps those after the first, which is a statement.
func (o *orders) readFurtherWindows(s *stop, r row) error {
	type written struct {
		column        *column
		opens, closes string
	}
	var further []written
	for f, skipped := range map[field]int{windowField: 1, window2Field: 0} {
		for _, text := range windowsIn(o.cell(r, f).value)[skipped:] {
			opens, closes, ok := cutWindow(text)
			if !ok && text != "" {
				return o.fault(r, o.column[f].index, "%s is not a window such as 08:00-11:30", excerpt(text))
			}
			further = append(further, written{o.column[f], opens, closes})
		}
	}
	further = append(further, written{o.first(open2Field, close2Field), o.cell(r, open2Field).value, o.cell(r, close2Field).value})
	for _, own := range further {
		if own.opens+own.closes == "" {
			continue
		}
		unit := own.column.unit
		if first := o.first(openField, closeField); first != nil {
			unit = cmp.Or(unit, first.unit)
		}
		opens, early := parseTime(cmp.Or(own.opens, "0:00"), unit)
		closes, late := parseTime(cmp.Or(own.closes, "0:00"), unit)
		w := model.Window{Open: opens, Close: cmp.Or(closes, model.NeverCloses)}
		switch err := cmp.Or(early, late); {
		case err != nil:
			return o.fault(r, own.column.index, "%s %v", excerpt(own.opens+"-"+own.closes), err)
		case w.Close < w.Open:
			return o.fault(r, own.column.index, "%s closes before it opens; use the 24-hour clock", excerpt(own.opens+"-"+own.closes))
		case opens+closes > 0 && !slices.Contains(s.Windows, w):
			s.Windows = append(s.Windows, w)
		}
	}
	return nil
}

func (s *stop) finishRules() {
	if s.Volume = thousandths(s.volume); len(s.Windows) > 0 && s.Window != nil {
		s.Window, s.Windows = nil, append(s.Windows, *s.Window)
		s.Windows = s.AllWindows()
	}
}
