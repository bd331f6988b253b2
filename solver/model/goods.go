package model

import (
	"cmp"
	"math"
	"slices"
)

const maxStack = 100

// Item is one or more identical pieces.
type Item struct {
	Name string
	// Width and Length are both zero for goods that take no floor. Those are
	// listed in reports, and have no entry in [Stop.Pieces].
	Width, Length float64
	// Count is the number of pieces. Zero is 1.
	Count int
	// KeepOrientation forbids turning these pieces even if the loading allows it.
	KeepOrientation bool

	// Height, Weight and Volume are of one piece. Zero is not known.
	Height, Weight, Volume float64
	// Stack is how many like pieces of this customer may stand on one place. Zero is 1.
	Stack int
	// Pickup marks pieces that are taken aboard at this stop, after its delivery,
	// and stay until the trip ends.
	Pickup bool
}

// Pieces is the number of pieces that the item stands for.
func (it *Item) Pieces() int { return max(it.Count, 1) }

// Sized reports whether the item's pieces need a place on the floor.
func (it *Item) Sized() bool { return it.Width != 0 || it.Length != 0 }

// Stackable reports whether the item's pieces may stand on each other.
func (it *Item) Stackable() bool { return it.Stack > 1 }

// Delivery gives what is unloaded at the customer: its own Weight and Volume, or
// for one that is zero the sum over its delivered pieces.
func (c *Customer) Delivery() (weight, volume float64) {
	weight, volume = c.sumItems(isDelivered)
	return cmp.Or(c.Weight, weight), cmp.Or(c.Volume, volume)
}

// Collection gives what is picked up there.
func (c *Customer) Collection() (weight, volume float64) { return c.sumItems(isPickedUp) }

// Collects reports whether anything is picked up at the customer.
func (c *Customer) Collects() bool { return slices.ContainsFunc(c.Items, isPickedUp) }

// Delivers is false only for a customer that has pickups and nothing else.
func (c *Customer) Delivers() bool {
	return c.Weight > 0 || c.Volume > 0 || len(c.Items) == 0 || slices.ContainsFunc(c.Items, isDelivered)
}

func isPickedUp(it Item) bool { return it.Pickup }

func isDelivered(it Item) bool { return !it.Pickup }

// sumItems adds up the items that count. It adds whole thousandths, so that the sums are exact.
func (c *Customer) sumItems(counts func(Item) bool) (weight, volume float64) {
	for _, it := range c.Items {
		if counts(it) {
			weight += float64(it.Pieces()) * math.Round(it.Weight*1000)
			volume += float64(it.Pieces()) * math.Round(it.Volume*1000)
		}
	}
	return weight / 1000, volume / 1000
}

// sizedPieces counts the pieces that need a place on the floor.
func (c *Customer) sizedPieces() int {
	pieces := 0
	for i := range c.Items {
		if c.Items[i].Sized() {
			pieces += c.Items[i].Pieces()
		}
	}
	return pieces
}

// checkGoods checks each item, and then their totals.
func (c *Customer) checkGoods() *Fault {
	for i := range c.Items {
		if fault := c.Items[i].check(); fault != nil {
			return fault.under(indexed("items", i))
		}
	}
	weight, volume := c.sumItems(isDelivered)
	pickedWeight, pickedVolume := c.sumItems(isPickedUp)
	const tooMuch = "have a weight or volume of %s in all, over the limit of %s"
	const tooLittle = "is %s, but its delivered pieces add up to %s; give the whole delivery, or leave it out"
	switch most := max(weight, volume, pickedWeight, pickedVolume); {
	case most > maxWeight:
		return faultAt("items", tooMuch, decimal(most), decimal(maxWeight))
	case c.Weight > 0 && weight-c.Weight > halfThousandth:
		return faultAt("weight", tooLittle, decimal(c.Weight), decimal(weight))
	case c.Volume > 0 && volume-c.Volume > halfThousandth:
		return faultAt("volume", tooLittle, decimal(c.Volume), decimal(volume))
	}
	return nil
}

func (it *Item) check() *Fault {
	if it.Sized() && it.Count > MaxPieces {
		return faultAt("count", "%d pieces are over the limit of %d", it.Count, MaxPieces)
	}
	return cmp.Or(
		checkName("name", it.Name, MaxItemName),
		it.checkSizeAndCount(),
		it.checkStackable(),
		checkHeight(it.Height),
		checkAmount("weight", it.Weight),
		checkAmount("volume", it.Volume),
		checkRange("stack", float64(it.Stack), 0, maxStack),
	)
}

func (it *Item) checkSizeAndCount() *Fault {
	if !it.Sized() {
		return checkRange("count", float64(it.Count), 0, maxMagnitude)
	}
	return cmp.Or(
		checkSize("width", it.Width),
		checkSize("length", it.Length),
		checkRange("count", float64(it.Count), 0, MaxPieces),
	)
}

// checkStackable makes sure that pieces which may be stacked have all three sizes.
func (it *Item) checkStackable() *Fault {
	switch {
	case it.Stackable() && !it.Sized():
		return faultAt("stack", "needs the piece's width and length")
	case it.Stackable() && it.Height == 0:
		return faultAt("height", "is needed for pieces that are stacked %d high", it.Stack)
	}
	return nil
}
