package orders

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/stowroute/stowroute/solver/format/internal/cell"
	"github.com/stowroute/stowroute/solver/format/internal/table"
	"github.com/stowroute/stowroute/solver/model"
)

// details gathers, for each key, the different texts on a stop's rows.
type details map[string]*detail

type detail struct {
	texts []string
	// bytes is the length of the texts once they are joined.
	bytes int
}

const detailSeparator = "; "

// add keeps a text that is new, until there is surely more than can be shown.
func (d *details) add(key, text string) {
	if *d == nil {
		*d = details{}
	}
	own := (*d)[key]
	if own == nil {
		own = &detail{}
		(*d)[key] = own
	}
	if own.bytes <= utf8.UTFMax*model.MaxDetail && !slices.Contains(own.texts, text) {
		own.texts = append(own.texts, text)
		own.bytes += len(text) + len(detailSeparator)
	}
}

func (d details) joined() map[string]string {
	if len(d) == 0 {
		return nil
	}
	joined := make(map[string]string, len(d))
	for key, own := range d {
		joined[key] = cell.Clip(strings.Join(own.texts, detailSeparator), model.MaxDetail)
	}
	return joined
}

func (r *reader) readDetails(s *stop, row table.Row, address string) {
	if address != "" && (s.details["address"] == nil || !isSameAddress(address, s.address)) {
		s.details.add("address", address)
	}
	for _, shown := range r.details {
		if text := cell.Printable(shown.column.In(row).Shown); !cell.IsBlank(text) && text != s.Name {
			s.details.add(shown.key, text)
		}
	}
}
