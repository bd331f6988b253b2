package format

import (
	"slices"
	"strings"
)

var (
	pickupWords = strings.Fields(`pickup collection collect return takeback abholung retoure rucknahme enlevement ramasse reprise retour recogida devolucion ritiro reso ophalen`)
	// With these the customer comes to the depot.
	selfCollectionWords = strings.Fields(`customerpickup localpickup selbstabholung afhalen`)
	exchangeWords       = strings.Fields(`exchange swap both tausch austausch echange cambio ruil omruil`)
	deliveryWords       = strings.Fields(`delivery deliver drop dropoff lieferung zustellung livraison entrega consegna levering`)
	cancelledWords      = strings.Fields(`cancelled canceled void voided refunded storniert storno annule annulee cancelado anulado annullato geannuleerd`)
	// directionHeadings say which way a row's goods go. Under "Shipping method" a
	// pickup may be the customer's own, and "Take-back: yes" may add to a delivery.
	directionHeadings = strings.Fields(`type kind typ art tipo soort direction richtung action activity operation task jobtype stoptype tasktype linetype rowtype ordertype
		auftragsart pickup ispickup pickupdelivery deliverypickup pickupordelivery deliveryorpickup deliverycollection deliveryorcollection`)
)

// isPickup reads which way a row's goods go. It refuses a row that an unread
// column marks as something else than a delivery.
func (o *orders) isPickup(r row) (pickup bool, err error) {
	for _, c := range o.all {
		text := r.at(c.index).value
		if c.field != pickupField && (text == "" || len(text) > 20 || c.ignored || c.field != unknownField || c.words.say(aName|anAddress|aRemark|aDescription)) {
			continue
		}
		own, err := o.marksPickup(r, c)
		if err != nil {
			return false, err
		}
		pickup = pickup || own
	}
	return pickup, nil
}

func (o *orders) marksPickup(r row, c *column) (bool, error) {
	text := r.at(c.index).value
	word, mapped := fold(text), c.field == pickupField
	yes, isYesOrNo := parseYesNo(text)
	counts := false
	if amount, ok := amountIn(text); ok && c.words.say(aPickup) && (c.words.say(aCount|aWeight|packing) || fold(c.title) == "pickup" && c.cells.any(isSeveral)) && !mapped {
		yes, counts = amount > 0, true
	}
	marked := slices.Contains(pickupWords, word) || yes && (mapped || c.words.say(aPickup))
	directs := func() bool { return mapped || slices.Contains(directionHeadings, fold(c.title)) }
	switch {
	case marked && counts:
		return false, o.fault(r, c.index, "%s is an amount to pick up; give pickups rows of their own, with \"pickup\" in a column \"type\", or set %s%s", excerpt(text), c.ignoreFlag(), inAManifest)
	case marked && directs():
		return true, nil
	case marked:
		return false, o.fault(r, c.index, "%s marks a pickup; if the vehicle collects this row's goods, set %s; otherwise take such rows out, or set %s to deliver them%s",
			excerpt(text), c.asFlag("pickup"), c.ignoreFlag(), inAManifest)
	case slices.Contains(selfCollectionWords, word):
		return false, o.fault(r, c.index, "%s marks a pickup by the customer; take such rows out, or set %s to deliver them%s", excerpt(text), c.ignoreFlag(), inAManifest)
	case slices.Contains(cancelledWords, word):
		return false, o.fault(r, c.index, "%s marks an order that is not to be delivered; take such rows out, or set %s to plan them%s", excerpt(text), c.ignoreFlag(), inAManifest)
	case slices.Contains(exchangeWords, word) && directs() && (mapped || c.cells.any(func(text string) bool { return slices.Contains(pickupWords, fold(text)) })):
		return false, o.fault(r, c.index, "%s is both a delivery and a pickup; give each a row", excerpt(text))
	case mapped && !isYesOrNo && !isBlank(text) && !slices.Contains(deliveryWords, word):
		return false, o.fault(r, c.index, "%s is none of yes, no, pickup and delivery", excerpt(text))
	}
	return false, nil
}

// withoutDeliveryWeights keeps a pickup's row from stating the weight of its stop's delivery.
func (o *orders) withoutDeliveryWeights(r row, stated []statement) ([]statement, error) {
	ofDelivery := func(s statement) bool { return s.field == orderWeightField || s.field == customerWeightField }
	if at := slices.IndexFunc(stated, ofDelivery); at >= 0 && stated[at].value > 0 && !o.states(r, weightField, pieceWeightField, rowWeightField) {
		c := stated[at].column
		return nil, o.fault(r, c.index, "is the weight of a whole delivery, but the row is a pickup; if it is the weight of each row, set %s%s", c.asFlag("totalWeight"), inAManifest)
	}
	return slices.DeleteFunc(stated, ofDelivery), nil
}
