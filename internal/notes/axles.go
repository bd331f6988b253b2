package notes

import (
	"slices"

	"github.com/stowroute/stowroute/solver/model"
)

// onAxles names the goods that axle loads can only guess at.
func onAxles(problem *model.Problem) []string {
	if !slices.ContainsFunc(problem.Vehicles, func(v model.Vehicle) bool { return v.Axles != nil }) {
		return nil
	}
	var weightless, placeless []string
	for i := range problem.Customers {
		customer := &problem.Customers[i]
		goods := goodsOf(customer)
		if goods.hasWeightlessPieces() {
			weightless = append(weightless, customer.Name)
		}
		if goods.hasWeightOnNoPiece() {
			placeless = append(placeless, customer.Name)
		}
	}
	return slices.Concat(
		listing("pieces with no weight, which count for nothing on the axles, are at ", weightless),
		listing("weight that is on no piece with a size counts on the axles as if at the middle of the floor; "+
			"there is some at ", placeless),
	)
}

// goods is what one customer's items tell of where their weight lies.
type goods struct {
	// delivered is the weight of the whole delivery, and itemised the part that its items state.
	delivered, itemised float64
	// These are set by a piece that has a size and no weight of its own.
	unweighedDelivery, unweighedPickup bool
	// unsizedWeight is set by an item that has a weight and no size.
	unsizedWeight bool
}

func goodsOf(customer *model.Customer) goods {
	var g goods
	g.delivered, _ = customer.Delivery()
	g.itemised, _ = (&model.Customer{Items: customer.Items}).Delivery()
	for _, item := range customer.Items {
		unweighed := item.Sized() && item.Weight == 0
		switch {
		case unweighed && item.Pickup:
			g.unweighedPickup = true
		case unweighed:
			g.unweighedDelivery = true
		case !item.Sized() && item.Weight > 0:
			g.unsizedWeight = true
		}
	}
	return g
}

func (g goods) hasWeightlessPieces() bool {
	return g.unweighedPickup || g.unweighedDelivery && g.delivered == g.itemised
}

func (g goods) hasWeightOnNoPiece() bool {
	// A hundredth may be left over from sharing a weight among pieces.
	return g.unsizedWeight || !g.unweighedDelivery && g.delivered > 1.01*g.itemised
}
