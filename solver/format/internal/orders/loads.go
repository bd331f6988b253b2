package orders

import (
	"math"
	"slices"
	"strings"

	"github.com/stowroute/stowroute/solver/format/internal/cell"
	"github.com/stowroute/stowroute/solver/format/internal/fault"
	"github.com/stowroute/stowroute/solver/format/internal/field"
	"github.com/stowroute/stowroute/solver/format/internal/heading"
	"github.com/stowroute/stowroute/solver/format/internal/table"
	"github.com/stowroute/stowroute/solver/format/internal/word"
	"github.com/stowroute/stowroute/solver/model"
)

// A load is what some rows weigh and hold.
type load struct {
	// known is the weight of the rows that say what theirs is of.
	known float64
	// Plain weights add up to one of these two, as they turn out to be of one piece or of the whole row.
	ifOfPiece, ifOfRow float64
	volume             float64
}

func (l *load) add(other load) {
	l.known += other.known
	l.ifOfPiece += other.ifOfPiece
	l.ifOfRow += other.ifOfRow
	l.volume += other.volume
}

func (l *load) weight(plainIsOfRow bool) float64 {
	if plainIsOfRow {
		return l.known + l.ifOfRow
	}
	return l.known + l.ifOfPiece
}

// A rowLoad is the load of one row, and the range of its stop's items that the row gave.
type rowLoad struct {
	load
	firstItem, endItem int
}

// shareAmong gives each piece its part of a load. What rounding leaves of a delivery stays in the stop's weight, and a
// pickup is rounded up.
func (l *load) shareAmong(items []model.Item, plainIsOfRow bool) {
	// A hair keeps an error in the last bit from becoming a whole thousandth.
	const hair = 1e-6
	pieces := 0.0
	for i := range items {
		pieces += float64(items[i].Pieces())
	}
	// These two are in thousandths.
	weight := 1000 * l.weight(plainIsOfRow) / pieces
	volume := 1000 * l.volume / pieces
	for i := range items {
		item := &items[i]
		if item.Pickup {
			item.Weight = max(math.Ceil(weight-hair), 0) / 1000
			item.Volume = max(math.Ceil(volume-hair), 0) / 1000
		} else {
			item.Weight = math.Floor(weight+hair) / 1000
		}
	}
}

// readWeights gives the weight of a row of so many pieces, packed on so many pallets.
func (r *reader) readWeights(s *stop, row table.Row, count, pallets int, isPickup bool) (load, error) {
	plain, err := r.readMeasure(row, field.PlainWeight)
	if err != nil {
		return load{}, err
	}
	ofPiece, err := r.readMeasure(row, field.PieceWeight)
	if err != nil {
		return load{}, err
	}
	ofRow, err := r.readMeasure(row, field.RowWeight)
	if err != nil {
		return load{}, err
	}
	if plain+ofPiece+ofRow == 0 && r.product.weight > 0 {
		if weight := r.weighByProduct(s, row, count, pallets, isPickup); weight > 0 {
			return load{known: weight}, nil
		}
	}
	if pallets > 0 && r.weighsPallets(row) {
		count = pallets
	}
	ofAllPieces := (ofPiece + plain) * float64(count)
	switch {
	case ofRow > 0:
		return load{known: ofRow}, r.checkRowWeight(row, ofRow, ofAllPieces)
	case plain > 0:
		r.watchPlainWeight(s, row, plain, max(count, pallets))
		return load{ifOfPiece: ofAllPieces, ifOfRow: plain}, nil
	case ofAllPieces == 0 && r.lacksWeight(row):
		r.tally.add(row, s.Name, "with goods that have no weight")
	}
	return load{known: ofAllPieces}, nil
}

func (l *layout) pieceWeightColumn() *heading.Column {
	return l.First(field.PieceWeight, field.PlainWeight)
}

// weighsPallets reports whether the weight of one piece is that of a pallet, and not of the goods on it.
func (r *reader) weighsPallets(row table.Row) bool {
	c := r.pieceWeightColumn()
	return !r.States(row, field.Count) || c != nil && c.Says(word.Packing)
}

// checkRowWeight refuses a row whose total is not what its pieces weigh. A gross total may add their packaging.
func (r *reader) checkRowWeight(row table.Row, total, ofAllPieces float64) error {
	if ofAllPieces == 0 || math.Abs(total-ofAllPieces) <= 0.01*total {
		return nil
	}
	totals := r.Column(field.RowWeight)
	pieces := r.pieceWeightColumn()
	ratio := total / ofAllPieces
	if ratio > 1 && ratio < 2 && totals.Says(word.Gross) && !pieces.Says(word.Gross) {
		return nil
	}
	return totals.RefuseAt(row.Number,
		"is not the count times the weight of one piece, %g; set %s or %s",
		cell.Thousandths(ofAllPieces), totals.Ignore(), pieces.Ignore())
}

// lacksWeight reports whether a row with no weight has goods, in a table where those are weighed row by row.
func (r *reader) lacksWeight(row table.Row) bool {
	weighsRows := (r.hasSeen(rowWeights...) || r.products.haveWeights()) &&
		!r.Has(field.OrderWeight, field.CustomerWeight)
	hasGoods := r.States(row, field.Item, field.ItemCode, field.Width, field.Count)
	return r.limits.weight && weighsRows && hasGoods
}

// readVolume gives the volume of a row of so many pieces.
func (r *reader) readVolume(row table.Row, count int) (float64, error) {
	c := r.First(field.Volumes...)
	if c == nil || !r.States(row, c.Field()) || cell.IsZero(c.In(row).Value) {
		return r.product.volume * float64(count), nil
	}
	given := c.In(row)
	given.Value = strings.TrimSuffix(given.Value, "m³")
	given.Value = strings.TrimSpace(strings.TrimSuffix(given.Value, "m3"))
	volume, err := given.Number(r.marks[c.Field()])
	if err != nil || volume < 0 {
		return 0, c.RefuseAt(row.Number, "%s is not a volume", fault.Quote(given.Shown))
	}
	if c.Field() == field.Volume {
		return volume * float64(count), nil
	}
	return volume, nil
}

// readVehicleNeeds adds to a stop the skills that a row asks for, the vehicles that it allows, and when its goods are
// ready.
func (r *reader) readVehicleNeeds(s *stop, row table.Row) error {
	skills := r.namesIn(row, field.Skills)
	if skills == nil && r.product.skills != "" {
		skills = cell.Names(r.product.skills)
	}
	for _, skill := range skills {
		if !slices.Contains(s.Skills, skill) {
			s.Skills = append(s.Skills, skill)
		}
	}
	if allowed := r.namesIn(row, field.Vehicles); len(allowed) > 0 {
		s.allowOnly(allowed)
		if len(s.Vehicles) == 0 {
			return r.Column(field.Vehicles).RefuseAt(row.Number,
				"has no vehicle in common with the other rows of %s", fault.Quote(s.Name))
		}
	}
	if text := r.Value(row, field.Release); text != "" {
		c := r.Column(field.Release)
		release, err := cell.ClockIn(text, c.Unit())
		if err != nil {
			return c.RefuseText(row.Number, text, err)
		}
		s.Release = max(s.Release, release)
	}
	return nil
}

func (r *reader) namesIn(row table.Row, f field.Field) []string {
	if !r.States(row, f) {
		return nil
	}
	return cell.Names(r.Cell(row, f).Shown)
}

func (s *stop) allowOnly(vehicles []string) {
	if s.Vehicles == nil {
		s.Vehicles = vehicles
		return
	}
	s.Vehicles = slices.DeleteFunc(s.Vehicles, func(name string) bool { return !slices.Contains(vehicles, name) })
}
