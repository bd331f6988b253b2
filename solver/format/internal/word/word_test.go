package word

import (
	"strings"
	"testing"
)

func TestAHeadingIsCutIntoWords(t *testing.T) {
	for title, want := range map[string]string{
		"Qty Ordered":        "qty ordered",
		"qty_ordered":        "qty ordered",
		"HUWeight":           "hu weight",
		"Ship-to Name":       "shipto name",
		"Bestellmenge":       "bestell menge",
		"Artikellänge in cm": "artikel lange in cm",
		"Order #":            "order no",
		"LxWxH":              "l x w x h",
		"open2":              "open 2",
	} {
		var got []string
		for _, w := range Split(title) {
			got = append(got, w.Text)
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%s is cut into %q, want %s", title, got, want)
		}
	}
}

func TestAWordMaySaySeveralThings(t *testing.T) {
	longitud := Split("Longitud")
	if !longitud.Says(Length) || !longitud.Says(Longitude) || longitud.SurelySays(Length) {
		t.Errorf("got %+v", longitud)
	}
	if !Split("Heure de").Says(From) || Split("de livraison").Says(From) {
		t.Error(`"de" means "from" only at the end`)
	}
}

func TestAnUnknownWordMayHintAtAKnownOne(t *testing.T) {
	if code := Split("ORQTY"); code.AllKnown() || code.Says(Count) || !code.Hints(Count) || code.Hints(Weight) {
		t.Errorf("got %+v", code)
	}
}

func TestTheVocabularyIsFolded(t *testing.T) {
	for text := range conceptsByWord() {
		if Fold(text) != text {
			t.Errorf("%q can never be found", text)
		}
	}
}
