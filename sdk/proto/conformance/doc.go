// Package conformance checks, over the protocol, that a component keeps its promises.
// It is the one checker behind hhctl plugin check and package sdktest, which are how
// plugin authors use it.
//
// Deprecated: This is plumbing that the host and the SDK share. It keeps working, but
// use package sdktest instead.
package conformance
