// Package remote asks a web service that answers in JSON, such as a road server or a geocoder. It tries again after a
// fault that may pass, follows no redirect, and keeps the server's keys out of messages.
package remote

import (
	"errors"
	"fmt"
	"net/url"
	"os"
	"strings"
	"time"

	"golang.org/x/net/http/httpguts"
	"k8s.io/apimachinery/pkg/util/wait"
)

// Server says how to reach a service.
type Server struct {
	// API names what the server speaks, and ExampleURLs shows how its URL looks. Both are for messages.
	API, ExampleURLs string
	// URL is what the paths of the API are added to. Its query, user and password go with each request.
	URL string
	// KeyFile holds a key, and is read for each request, so the key may change.
	// It is sent in the header KeyHeader, or else as the query parameter KeyParameter.
	KeyFile, KeyHeader, KeyParameter string
	// RequestsAtOnce is the most requests that a client has under way.
	RequestsAtOnce int
	// Rest is the least time from the end of one attempt to the start of the next in its place.
	Rest time.Duration
}

// Client asks one server. It is safe for concurrent use.
type Client struct {
	// Timeout is that of one attempt, and Backoff has a step for each retry.
	Timeout time.Duration
	Backoff wait.Backoff

	server  Server
	address *url.URL
	// underWay holds a token for each request that is under way.
	underWay chan struct{}
}

// NewClient checks the server's settings, and asks it nothing yet.
func NewClient(server Server) (*Client, error) {
	address, err := server.check()
	if err != nil {
		return nil, err
	}
	return &Client{
		Timeout:  2 * time.Minute,
		Backoff:  wait.Backoff{Duration: 500 * time.Millisecond, Factor: 2, Jitter: 0.5, Steps: 4},
		server:   server,
		address:  address,
		underWay: make(chan struct{}, server.RequestsAtOnce),
	}, nil
}

// Host is the server's host, with any port.
func (c *Client) Host() string { return c.address.Host }

// Address is the server's URL without its query, user and password.
func (c *Client) Address() string {
	return c.address.Scheme + "://" + c.address.Host + strings.TrimRight(c.address.EscapedPath(), "/")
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
	case !isWebAddress:
		return nil, fmt.Errorf("the URL must be as in %s", s.ExampleURLs)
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
