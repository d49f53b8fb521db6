// Package itemfile helps a domain to read instance files: a capacity, and items of
// a few exact numbers each.
//
// A domain describes its items in a [Schema], which reads cut lists and JSON as it
// stands. For a format of its own, the domain walks the lines with a [Reader]. Either
// way decimals are scaled to integers, the limits are kept, and an error names the
// file, the line and the cause.
//
// A reading must be confirmed by the file. The words of a header suggest what each column
// is, and the cells below it must agree. Where two readings remain, the error names both,
// and the option of the schema that settles it.
package itemfile
