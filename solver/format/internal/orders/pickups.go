package orders

import (
	"slices"

	"github.com/stowroute/stowroute/solver/format/internal/cell"
	"github.com/stowroute/stowroute/solver/format/internal/fault"
	"github.com/stowroute/stowroute/solver/format/internal/field"
	"github.com/stowroute/stowroute/solver/format/internal/heading"
	"github.com/stowroute/stowroute/solver/format/internal/table"
	"github.com/stowroute/stowroute/solver/format/internal/word"
)

var (
	pickupWords = word.SetOf(`pickup collection collect return takeback abholung retoure rucknahme enlevement ramasse
		reprise retour recogida devolucion ritiro reso ophalen`)
	// With these the customer comes to the depot.
	selfCollectionWords = word.SetOf(`customerpickup localpickup selbstabholung afhalen`)
	exchangeWords       = word.SetOf(`exchange swap both tausch austausch echange cambio ruil omruil`)
	deliveryWords       = word.SetOf(`delivery deliver drop dropoff lieferung zustellung livraison entrega consegna
		levering`)
	cancelledWords = word.SetOf(`cancelled canceled void voided refunded storniert storno annule annulee cancelado
		anulado annullato geannuleerd cancel wccancelled cancelada anulada annullata anulowane anulowany anulowana
		makulerad annullerad annulleret annullert kansellert peruttu`)
	// cancelledTitles stand over a date or a yes.
	cancelledTitles = word.SetOf(`cancelled canceled cancelledat canceledat cancelledon cancelleddate datecancelled
		iscancelled iscanceled voided storniert storniertam stornodatum geannuleerd annule anulado annullato`)
	deliveredWords = word.SetOf(`delivered fulfilled shipped completed complete geliefert ausgeliefert geleverd livre
		livree entregado consegnato`)
	// directionTitles say which way a row's goods go. Under "Shipping method" a pickup may be the customer's own, and
	// "Take-back: yes" may add to a delivery.
	directionTitles = word.SetOf(`type kind typ art tipo soort direction richtung action activity operation task
		jobtype stoptype tasktype linetype rowtype ordertype auftragsart pickup ispickup pickupdelivery deliverypickup
		pickupordelivery deliveryorpickup deliverycollection deliveryorcollection`)
)

// isPickup reads which way a row's goods go. It refuses a row that an unread column marks as no delivery.
func (r *reader) isPickup(row table.Row) (bool, error) {
	const longestMark = 20
	isPickup := false
	for _, c := range r.markers {
		text := c.In(row).Value
		if err := checkIsNotCancelled(row, c); err != nil {
			return false, err
		}
		if text == "" || len(text) > longestMark && c.Field() != field.Pickup {
			continue
		}
		marks, err := r.marksPickup(row, c)
		if err != nil {
			return false, err
		}
		if marks {
			isPickup = true
		}
	}
	return isPickup, nil
}

// checkIsNotCancelled refuses a row with a date or a yes under a heading such as "Cancelled at".
func checkIsNotCancelled(row table.Row, c *heading.Column) error {
	text := c.In(row).Value
	yes, _ := cell.YesNo(text)
	if !yes && !hasDate(text) || !cancelledTitles.Matches(c.Title) {
		return nil
	}
	if yes {
		return refuseCancelled(row, c, text)
	}
	return refuseCancelled(row, c, "*")
}

// refuseCancelled suggests that the rows with some text in a column be skipped.
func refuseCancelled(row table.Row, c *heading.Column, skipped string) error {
	return c.RefuseAt(row.Number, "%s marks an order that is not to be delivered; "+
		"set %s to pass such rows over, or %s to plan them",
		fault.Quote(c.In(row).Value), fault.SkipRows(c.Title, skipped), c.Ignore())
}

func (r *reader) marksPickup(row table.Row, c *heading.Column) (bool, error) {
	text := c.In(row).Value
	if r.isAmountToPickUp(c, text) {
		return false, c.RefuseAt(row.Number, "%s is an amount to pick up; give pickups rows of their own, "+
			`with "pickup" in a column "type", or set %s`, fault.Quote(text), c.Ignore())
	}
	yes, _ := cell.YesNo(text)
	saysYesToPickup := yes && (c.Field() == field.Pickup || c.Says(word.Pickup))
	mark := word.Fold(text)
	switch {
	case !saysYesToPickup && !pickupWords.Has(mark):
		return false, r.checkIsDelivery(row, c, mark)
	case givesDirection(c):
		return true, nil
	default:
		return false, c.RefuseAt(row.Number, "%s marks a pickup; if the vehicle collects this row's goods, set %s; "+
			"otherwise set %s to pass such rows over, or %s to deliver them",
			fault.Quote(text), c.ReadAs("pickup"), fault.SkipRows(c.Title, text), c.Ignore())
	}
}

// isAmountToPickUp is true for a 2 under "Pickup qty".
func (r *reader) isAmountToPickUp(c *heading.Column, text string) bool {
	if c.Field() == field.Pickup || !c.Says(word.Pickup) {
		return false
	}
	if amount, ok := cell.Amount(text); !ok || amount <= 0 {
		return false
	}
	holdsCounts := word.Fold(c.Title) == "pickup" && r.samples[c.Index].Any(cell.IsSeveral)
	return holdsCounts || c.Says(word.Count|word.Weight|word.Packing)
}

func givesDirection(c *heading.Column) bool {
	return c.Field() == field.Pickup || directionTitles.Matches(c.Title)
}

// checkIsDelivery takes a cell that marks no pickup, with its folded text.
func (r *reader) checkIsDelivery(row table.Row, c *heading.Column, mark string) error {
	text := c.In(row).Value
	isMapped := c.Field() == field.Pickup
	_, isYesOrNo := cell.YesNo(text)
	switch {
	case selfCollectionWords.Has(mark):
		return c.RefuseAt(row.Number, "%s marks a pickup by the customer; "+
			"set %s to pass such rows over, or %s to deliver them",
			fault.Quote(text), fault.SkipRows(c.Title, text), c.Ignore())
	case cancelledWords.Has(mark):
		return refuseCancelled(row, c, text)
	case deliveredWords.Has(mark) && c.Words.HasWord("status"):
		r.tally.add(row, text, "planned though its status says that it has gone")
	case exchangeWords.Has(mark) && givesDirection(c) && (isMapped || r.samples[c.Index].Any(pickupWords.Matches)):
		return c.RefuseAt(row.Number, "%s is both a delivery and a pickup; give each a row", fault.Quote(text))
	case isMapped && !isYesOrNo && !cell.IsBlank(text) && !deliveryWords.Has(mark):
		return c.RefuseAt(row.Number, "%s is none of yes, no, pickup and delivery", fault.Quote(text))
	}
	return nil
}

// withoutDeliveryWeights keeps a pickup's row from stating the weight of its stop's delivery.
func (r *reader) withoutDeliveryWeights(row table.Row, stated []statement) ([]statement, error) {
	isOfDelivery := func(s statement) bool { return s.field.In(field.OrderWeight, field.CustomerWeight) }
	hasOwnWeight := r.States(row, field.PlainWeight, field.PieceWeight, field.RowWeight)
	if at := slices.IndexFunc(stated, isOfDelivery); at >= 0 && stated[at].value > 0 && !hasOwnWeight {
		c := stated[at].column
		return nil, c.RefuseAt(row.Number, "is the weight of a whole delivery, but the row is a pickup; "+
			"if it is the weight of each row, set %s", c.ReadAs("totalWeight"))
	}
	return slices.DeleteFunc(stated, isOfDelivery), nil
}
