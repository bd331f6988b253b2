package roads

import (
	"errors"
	"fmt"
	"net/url"
	"os"
	"strings"

	"golang.org/x/net/http/httpguts"
)

// Kind is the API that a server speaks.
type Kind string

// The kinds of server.
const (
	Valhalla Kind = "Valhalla"
	OSRM     Kind = "OSRM"
)

// Server says how to reach a road server.
type Server struct {
	// Name stands for the server in messages.
	Name string `json:"name"`
	Kind Kind   `json:"kind"`
	// URL is what the paths of the API are added to. Its query, user and password go with each request.
	URL string `json:"url"`
	// KeyFile holds a key, and is read for each request, so the key may change.
	// It is sent in the header KeyHeader, or else as the query parameter KeyParameter.
	KeyFile      string `json:"keyFile,omitempty"`
	KeyHeader    string `json:"keyHeader,omitempty"`
	KeyParameter string `json:"keyParameter,omitempty"`
}

// check returns the URL of a server whose settings are sound. Its error never quotes that
// URL, which may hold a key.
func (s Server) check() (*url.URL, error) {
	address, err := url.Parse(s.URL)
	isWebAddress := err == nil && (address.Scheme == "http" || address.Scheme == "https") && address.Hostname() != ""
	hasKey := s.KeyFile != ""
	inHeader := s.KeyHeader != ""
	inParameter := s.KeyParameter != ""
	switch {
	case s.Kind != Valhalla && s.Kind != OSRM:
		return nil, errors.New("the kind must be Valhalla or OSRM")
	case !isWebAddress:
		return nil, errors.New("the URL must be as in http://localhost:8002 or https://roads.example.com/trucks")
	case hasKey != (inHeader || inParameter), inHeader && inParameter:
		return nil, errors.New("a key goes with either a header or a parameter to send it in")
	case inHeader && !httpguts.ValidHeaderFieldName(s.KeyHeader):
		return nil, errors.New("the key's header must be a name alone, as in X-Api-Key")
	}
	return address, nil
}

// key reads the server's key from its file. It is empty if the server has none.
func (s Server) key() (string, error) {
	if s.KeyFile == "" {
		return "", nil
	}
	content, err := os.ReadFile(s.KeyFile)
	if err != nil {
		return "", fmt.Errorf("its key cannot be read: %w", err)
	}
	key := strings.TrimSpace(strings.TrimPrefix(string(content), "\ufeff"))
	if key == "" || !httpguts.ValidHeaderFieldValue(key) {
		return "", errors.New("its key must be one line of text")
	}
	return key, nil
}
