package heading

import (
	"github.com/stowroute/stowroute/solver/format/internal/cell"
	"github.com/stowroute/stowroute/solver/format/internal/field"
	"github.com/stowroute/stowroute/solver/format/internal/word"
)

// These are the words that may stand in a heading without changing what it is about.
const (
	theStop  = word.Customer | word.Recipient | word.Contact | word.Site | word.Delivery | word.Until
	theVisit = theStop&^word.Until | word.Time | word.Date | word.Wished | word.Service | word.Shipment
	theGoods = word.Item | word.Piece | word.Line | word.Packing | word.Euro | word.Industrial | word.Delivery |
		word.Gross | word.Net
)

// allOf lists what a heading needs: a word for each entry, which may have any of that entry's concepts.
type allOf []word.Concept

// meanings are tried in order, and among the columns of one field the earlier wins.
var meanings = []meaning{
	{
		field:  field.WeightUnit,
		needs:  allOf{word.Weight, word.UnitOfMeasure},
		allows: theGoods | word.Number,
		holds:  cell.WeightUnits.Has,
	},
	{
		field:  field.SizeUnit,
		needs:  allOf{word.Size | word.Axes, word.UnitOfMeasure},
		allows: theGoods | word.Number,
		holds:  cell.SizeUnits.Has,
	},
	{
		field:  field.CountUnit,
		needs:  allOf{word.UnitOfMeasure},
		allows: word.Count | word.Item | word.Number | word.Order,
		holds:  cell.IsText,
	},

	{
		field:  field.Coordinates,
		needs:  allOf{word.Coordinates | word.Latitude | word.Longitude | word.Site},
		allows: theStop | word.Address,
		loose:  true,
		holds:  cell.IsCoordinates,
	},
	{
		field:  field.Lat,
		needs:  allOf{word.Latitude},
		allows: theStop | word.Address | word.Coordinates,
		loose:  true,
		holds:  cell.IsDegrees,
	},
	{
		field:  field.Lon,
		needs:  allOf{word.Longitude},
		allows: theStop | word.Address | word.Coordinates,
		loose:  true,
		holds:  cell.IsDegrees,
	},
	{field: field.Lat, needs: allOf{word.Coordinates, word.Width}, allows: theStop, holds: cell.IsDegrees},
	{field: field.Lon, needs: allOf{word.Coordinates, word.Length}, allows: theStop, holds: cell.IsDegrees},
	{field: field.X, needs: allOf{word.XAxis}, allows: theStop | word.Coordinates, holds: cell.IsAmount},
	{field: field.Y, needs: allOf{word.YAxis}, allows: theStop | word.Coordinates, holds: cell.IsAmount},

	{
		field:  field.LoadingMetres,
		needs:  allOf{word.LoadingMetres},
		allows: word.Total | word.Count | word.Line | word.Shipment | word.Delivery,
		holds:  cell.IsAmount,
	},
	{
		field:  field.Size,
		needs:  allOf{word.Size | word.Axes},
		allows: theGoods | word.XAxis | word.Type,
		loose:  true,
		holds:  cell.IsSize,
	},
	{
		field: field.PlainWeight,
		needs: allOf{word.Weight},
		allows: theGoods | word.Total | word.Order | word.Shipment | word.Customer | word.Demand |
			word.Count | word.Settled,
		holds: cell.IsAmount,
	},
	{field: field.Width, needs: allOf{word.Width}, allows: theGoods | word.Size, loose: true, holds: cell.IsAmount},
	{field: field.Length, needs: allOf{word.Length}, allows: theGoods | word.Size, loose: true, holds: cell.IsAmount},
	{field: field.Depth, needs: allOf{word.Depth}, allows: theGoods | word.Size, loose: true, holds: cell.IsAmount},
	{
		field:  field.Pallets,
		needs:  allOf{word.Packing},
		allows: word.Count | word.Total | word.Number | word.Euro | word.Industrial | word.Delivery | word.Settled,
		holds:  cell.IsSmallAmount,
	},
	{
		field:  field.PalletType,
		needs:  allOf{word.Pallet | word.Package},
		allows: word.Type | word.Size | word.Description | word.Piece,
		holds:  cell.IsText,
	},
	{
		field:  field.PalletType,
		needs:  allOf{word.Type | word.UnitOfMeasure},
		allows: word.Total | word.Piece,
		holds:  cell.IsPalletType,
	},

	{
		field:  field.Count,
		needs:  allOf{word.Count, word.Pending},
		allows: word.Item | word.Line | word.Order | word.Delivery | word.Until,
		holds:  cell.IsAmount,
	},
	{
		field:  field.Count,
		needs:  allOf{word.Count, word.Delivery},
		allows: word.Item | word.Line | word.Until,
		holds:  cell.IsAmount,
	},
	{
		field: field.Count,
		needs: allOf{word.Count},
		allows: word.Item | word.Line | word.Order | word.Shipment | word.Settled | word.Wished |
			word.Number | word.Demand,
		holds: cell.IsAmount,
	},
	{field: field.Count, needs: allOf{word.Settled, word.Order}, holds: cell.IsCount},
	{
		field:  field.Count,
		needs:  allOf{word.Count, word.Total},
		allows: word.Item | word.Line | word.Order | word.Settled,
		holds:  cell.IsAmount,
	},

	{
		field:  field.Window,
		needs:  allOf{word.Time | word.Delivery},
		allows: theVisit | word.From | word.Until,
		holds:  cell.IsWindow,
	},
	{field: field.Open, needs: allOf{word.From}, allows: theVisit, holds: cell.IsClock},
	{field: field.Close, needs: allOf{word.Until}, allows: theVisit | word.From, holds: cell.IsClock},
	{field: field.Open, needs: allOf{word.From, word.Time}, allows: theVisit, holds: cell.IsSmallAmountOrTime},
	{field: field.Close, needs: allOf{word.Until, word.Time}, allows: theVisit, holds: cell.IsSmallAmountOrTime},
	{
		field:  field.Service,
		needs:  allOf{word.Service, word.Time | word.Unit},
		allows: theStop | word.Wished | word.Piece,
		holds:  cell.IsDuration,
	},
	{
		field:  field.Day,
		needs:  allOf{word.Date, word.Delivery | word.Wished},
		allows: word.Time | word.Shipment,
		loose:  true,
		holds:  cell.IsDay,
	},
	{field: field.Day, needs: allOf{word.Date, word.Shipment | word.Until}, allows: word.Time, holds: cell.IsDay},
	{field: field.Day, needs: allOf{word.Date}, holds: cell.IsDay},
	{
		field:  field.Probability,
		needs:  allOf{word.Chance},
		allows: word.Order | word.Delivery | word.Customer,
		holds:  cell.IsAmount,
	},
	{
		field:  field.Priority,
		needs:  allOf{word.Priority},
		allows: word.Order | word.Delivery | word.Customer | word.Shipment,
	},

	{
		field:  field.FirstName,
		needs:  allOf{word.FirstName, word.Delivery | word.Recipient},
		allows: theStop | word.Address,
	},
	{field: field.FirstName, needs: allOf{word.FirstName}, allows: theStop | word.Billing},
	{
		field:  field.LastName,
		needs:  allOf{word.LastName, word.Delivery | word.Recipient},
		allows: theStop | word.Address,
	},
	{field: field.LastName, needs: allOf{word.LastName}, allows: theStop | word.Billing},
	{
		field:  field.Customer,
		needs:  allOf{word.Recipient | word.Delivery, word.Name},
		allows: theStop | word.Address | word.Company,
	},
	{
		field:  field.Customer,
		needs:  allOf{word.Recipient | word.Delivery, word.Company | word.Customer},
		allows: theStop | word.Address,
	},
	{field: field.Customer, needs: allOf{word.Recipient}, allows: word.Delivery | word.Site},
	{field: field.Customer, needs: allOf{word.Delivery, word.Until}, holds: cell.IsText},
	{field: field.Customer, needs: allOf{word.Customer | word.Site | word.Company, word.Name}},
	{field: field.Customer, needs: allOf{word.Company}, allows: word.Customer},
	{field: field.Customer, needs: allOf{word.Customer}},
	{field: field.Customer, needs: allOf{word.Site}, allows: word.Customer | word.Delivery, holds: cell.IsText},
	{field: field.Customer, needs: allOf{word.Name}, allows: word.Address, holds: cell.IsText},
	{field: field.Customer, needs: allOf{word.Billing, word.Name | word.Company | word.Customer}, allows: word.Until},
	{field: field.Customer, needs: allOf{word.Contact}, allows: word.Name | word.Delivery, holds: cell.IsText},
	{field: field.Customer, needs: allOf{word.Name}, loose: true, holds: cell.IsText},
	{
		field:  field.Number,
		needs:  allOf{word.Recipient, word.Number},
		allows: word.Delivery | word.Customer | word.Site,
	},
	{field: field.Number, needs: allOf{word.Customer, word.Number}, allows: word.Billing},
	{field: field.Number, needs: allOf{word.Customer, word.Number}, allows: word.Delivery | word.Site},
	siteCodeMeaning,

	{field: field.Order, needs: allOf{word.Order}, allows: word.Number | word.Delivery},
	{field: field.Order, needs: allOf{word.Shipment}, allows: word.Number | word.Delivery | word.Remark | word.Order},
	{field: field.Order, needs: allOf{word.Delivery, word.Number}, allows: word.Remark},
	{field: field.Order, needs: allOf{word.Delivery}, holds: cell.IsIdentifier},
	{
		field:  field.Address,
		needs:  allOf{word.Address, word.Delivery | word.Recipient},
		allows: theStop | word.Line | word.Number | word.Name,
	},
	{field: field.Address, needs: allOf{word.Address}, allows: theStop | word.Line | word.Number | word.Name},
	{field: field.Phone, needs: allOf{word.Phone}, allows: theStop | word.Number},
	{field: field.Remarks, needs: allOf{word.Remark}, allows: theStop | word.Order | word.Shipment, loose: true},

	{field: field.Item, needs: allOf{word.Item, word.Name | word.Description}, allows: word.Line | word.Order},
	{field: field.Item, needs: allOf{word.Description}, allows: word.Line},
	{field: field.Item, needs: allOf{word.Item}, allows: word.Line | word.Service},
	{field: field.Item, needs: allOf{word.Item, word.Number}, allows: word.Line},
}

// siteCodeMeaning is a customer's number only where the sites are the customers. It is as often a warehouse's code.
var siteCodeMeaning = meaning{field: field.Number, needs: allOf{word.Site, word.Number}, allows: word.Delivery}

// heightMeaning is not among the meanings, since a height is read only where it could bind.
var heightMeaning = meaning{field: field.Height, needs: allOf{word.Height}, allows: theGoods | word.Size}
