package org.coppice.io.table;

import java.util.List;
import java.util.Map;

/**
 * A user's table, with its rows matched to taxa.
 *
 * @param rows by taxon, each with a value for every column
 * @param unmatchedRows the names in the other rows
 */
public record TaxonTable(
    List<String> columns,
    int taxonColumn,
    Map<String, List<String>> rows,
    List<String> unmatchedRows) {}
