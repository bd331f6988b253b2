package format

import (
	"slices"
	"strings"
)

// A meaning says which headings stand for a field. A heading must have a word for
// each of needs, and no other word but those that it allows. So one word that is
// not understood keeps a column from being read as a count, a weight or a time.
type meaning struct {
	field  field
	needs  []concept
	allows concept
	// loose also allows unknown words, where they can hardly change the sense.
	loose bool
	// holds is what most of the column's cells must look like. Nil is anything.
	holds func(text string) bool
}

const (
	theStop  = aCustomer | aRecipient | aContact | aSite | delivery | until
	packing  = aPallet | aCage | aPackage | aCarton
	theGoods = anItem | aPiece | aLine | packing | euro | industrial | delivery | gross | net
	axes     = aWidth | aLength | aDepth | aHeight
	theVisit = theStop&^until | aTime | aDate | wished | service | aShipment
)

// meanings are tried in order, and among the columns of one field the earlier wins.
var meanings = []meaning{
	{field: weightUnitField, needs: []concept{aWeight, unitOfMeasure}, allows: theGoods | aNumber, holds: weightUnits.has},
	{field: sizeUnitField, needs: []concept{aSize | axes, unitOfMeasure}, allows: theGoods | aNumber, holds: sizeUnits.has},
	{field: countUnitField, needs: []concept{unitOfMeasure}, allows: aCount | anItem | aNumber | anOrder, holds: isText},

	{field: coordinatesField, needs: []concept{coordinates | latitude | longitude | aSite}, allows: theStop | anAddress, loose: true, holds: isCoordinates},
	{field: latField, needs: []concept{latitude}, allows: theStop | anAddress | coordinates, loose: true, holds: isDegrees},
	{field: lonField, needs: []concept{longitude}, allows: theStop | anAddress | coordinates, loose: true, holds: isDegrees},
	{field: latField, needs: []concept{coordinates, aWidth}, allows: theStop, holds: isDegrees},
	{field: lonField, needs: []concept{coordinates, aLength}, allows: theStop, holds: isDegrees},
	{field: xField, needs: []concept{xAxis}, allows: theStop | coordinates, holds: isAmount},
	{field: yField, needs: []concept{yAxis}, allows: theStop | coordinates, holds: isAmount},

	{field: loadingMetresField, needs: []concept{loadingMetres}, allows: total | aCount | aLine | aShipment | delivery, holds: isAmount},
	{field: sizeField, needs: []concept{aSize | axes}, allows: theGoods | xAxis | aType, loose: true, holds: isSize},
	{field: weightField, needs: []concept{aWeight}, allows: theGoods | total | anOrder | aShipment | aCustomer | demand | aCount | settled, holds: isAmount},
	{field: widthField, needs: []concept{aWidth}, allows: theGoods | aSize, loose: true, holds: isAmount},
	{field: lengthField, needs: []concept{aLength}, allows: theGoods | aSize, loose: true, holds: isAmount},
	{field: depthField, needs: []concept{aDepth}, allows: theGoods | aSize, loose: true, holds: isAmount},
	{field: palletsField, needs: []concept{packing}, allows: aCount | total | aNumber | euro | industrial | delivery | settled, holds: isSmallAmount},
	{field: palletTypeField, needs: []concept{aPallet | aPackage}, allows: aType | aSize | aDescription | aPiece, holds: isText},
	{field: palletTypeField, needs: []concept{aType | unitOfMeasure}, allows: total | aPiece, holds: isPalletType},

	{field: countField, needs: []concept{aCount, pending}, allows: anItem | aLine | anOrder | delivery | until, holds: isAmount},
	{field: countField, needs: []concept{aCount, delivery}, allows: anItem | aLine | until, holds: isAmount},
	{field: countField, needs: []concept{aCount}, allows: anItem | aLine | anOrder | aShipment | settled | wished | aNumber | demand, holds: isAmount},
	{field: countField, needs: []concept{settled, anOrder}, holds: isCount},
	{field: countField, needs: []concept{aCount, total}, allows: anItem | aLine | anOrder | settled, holds: isAmount},

	{field: windowField, needs: []concept{aTime | delivery}, allows: theVisit | from | until, holds: isWindow},
	{field: openField, needs: []concept{from}, allows: theVisit, holds: isClock},
	{field: closeField, needs: []concept{until}, allows: theVisit, holds: isClock},
	{field: openField, needs: []concept{from, aTime}, allows: theVisit, holds: isSmallAmountOrTime},
	{field: closeField, needs: []concept{until, aTime}, allows: theVisit, holds: isSmallAmountOrTime},
	{field: serviceField, needs: []concept{service, aTime | aUnit}, allows: theStop | wished | aPiece, holds: isDuration},
	{field: dayField, needs: []concept{aDate, delivery | wished}, allows: aTime | aShipment, loose: true, holds: isDay},
	{field: dayField, needs: []concept{aDate, aShipment | until}, allows: aTime, holds: isDay},
	{field: dayField, needs: []concept{aDate}, holds: isDay},
	{field: probabilityField, needs: []concept{aChance}, allows: anOrder | delivery | aCustomer, holds: isAmount},
	{field: priorityField, needs: []concept{aPriority}, allows: anOrder | delivery | aCustomer | aShipment},

	{field: firstNameField, needs: []concept{firstName, delivery | aRecipient}, allows: theStop | anAddress},
	{field: firstNameField, needs: []concept{firstName}, allows: theStop | billing},
	{field: lastNameField, needs: []concept{lastName, delivery | aRecipient}, allows: theStop | anAddress},
	{field: lastNameField, needs: []concept{lastName}, allows: theStop | billing},
	{field: customerField, needs: []concept{aRecipient | delivery, aName}, allows: theStop | anAddress | aCompany},
	{field: customerField, needs: []concept{aRecipient | delivery, aCompany | aCustomer}, allows: theStop | anAddress},
	{field: customerField, needs: []concept{aRecipient}, allows: delivery | aSite},
	{field: customerField, needs: []concept{delivery, until}, holds: isText},
	{field: customerField, needs: []concept{aCustomer | aSite | aCompany, aName}},
	{field: customerField, needs: []concept{aCompany}, allows: aCustomer},
	{field: customerField, needs: []concept{aCustomer}},
	{field: customerField, needs: []concept{aSite}, allows: aCustomer | delivery, holds: isText},
	{field: customerField, needs: []concept{aName}, allows: anAddress, holds: isText},
	{field: customerField, needs: []concept{billing, aName | aCompany | aCustomer}, allows: until},
	{field: customerField, needs: []concept{aContact}, allows: aName | delivery, holds: isText},
	{field: customerField, needs: []concept{aName}, loose: true, holds: isText},
	{field: numberField, needs: []concept{aRecipient | aSite, aNumber}, allows: delivery | aCustomer},
	{field: numberField, needs: []concept{aCustomer, aNumber}, allows: billing},

	{field: orderField, needs: []concept{anOrder}, allows: aNumber | delivery},
	{field: orderField, needs: []concept{aShipment}, allows: aNumber | delivery | aRemark | anOrder},
	{field: orderField, needs: []concept{delivery, aNumber}, allows: aRemark},
	{field: orderField, needs: []concept{delivery}, holds: isIdentifier},
	{field: addressField, needs: []concept{anAddress, delivery | aRecipient}, allows: theStop | aLine | aNumber},
	{field: addressField, needs: []concept{anAddress}, allows: theStop | aLine | aNumber},
	{field: phoneField, needs: []concept{aPhone}, allows: theStop | aNumber},
	{field: remarksField, needs: []concept{aRemark}, allows: theStop | anOrder | aShipment, loose: true},

	{field: itemField, needs: []concept{anItem, aName | aDescription}, allows: aLine | anOrder},
	{field: itemField, needs: []concept{aDescription}, allows: aLine},
	{field: itemField, needs: []concept{anItem}, allows: aLine | service},
	{field: itemField, needs: []concept{anItem, aNumber}, allows: aLine},
}

func (m *meaning) covers(ws words) bool {
	allowed := m.allows | filler | aUnit
	for _, need := range m.needs {
		// A letter or two is too little to go by among unknown words.
		if !slices.ContainsFunc(ws, func(w word) bool { return w.concepts&need != 0 && (len(w.text) > 2 || ws.allKnown()) }) {
			return false
		}
		allowed |= need
	}
	if slices.ContainsFunc(ws, func(w word) bool { return w.concepts&allowed == 0 && (w.concepts != 0 || !m.loose) }) {
		return false
	}
	switch m.field {
	case weightField:
		return !ws.scaled() && sizeUnits.in(ws) == ""
	case widthField, lengthField, depthField:
		return !ws.scaled()
	case countField, palletsField:
		// "No. of pallets" counts them, and "Pallet no." names one.
		return !ws[1:].sayOnly(aNumber)
	case latField, lonField:
		// The Spanish longitud is also a length, and a Position also a line of an order.
		return sizeUnits.in(ws) == "" && (ws.say(latitude|longitude) || ws.sayOnly(coordinates))
	default:
		return true
	}
}

// meaningOf finds the first meaning that covers a heading and suits its cells,
// and its place in meanings. A heading such as "Lines/Product/Weight" may also go
// by its last parts.
func meaningOf(title string, cells sample) (f field, rank int, ws words) {
	whole := wordsOf(title)
	for ws = whole; ; ws = wordsOf(title) {
		for i := range meanings {
			if m := &meanings[i]; m.covers(ws) && (m.holds == nil || cells == nil || cells.mostly(m.holds)) {
				return m.field, i, ws
			}
		}
		parent, rest, nested := strings.Cut(title, "/")
		if !nested || !strings.ContainsAny(rest, " /") && len(rest) < 5 || wordsOf(parent).sayOnly(elsewhere|billing|aPickup|aCount|aWeight|aUnit) {
			return unknownField, len(meanings), whole
		}
		title = rest
	}
}

// weightOf says what a weight is of, by its heading.
func weightOf(ws words) field {
	switch {
	case ws.say(aCustomer) || slices.ContainsFunc(ws, func(w word) bool { return w.text == "demand" }):
		return customerWeightField
	case ws.say(total) && ws.say(aLine|anItem):
		return rowWeightField
	case ws.say(aLine) && ws.say(anItem):
		return weightField
	case ws.say(aLine):
		return rowWeightField
	case ws.sayOnly(anOrder|aShipment) && !ws.say(anItem):
		return orderWeightField
	case ws.say(total|demand) || ws.sayOnly(aCount):
		return rowWeightField
	case ws.say(aPiece | anItem):
		return pieceWeightField
	}
	return weightField
}
