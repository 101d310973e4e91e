package io.lastmile.formats.sheet.columns;

/** Parts of the patterns that headings are matched with. */
public final class Words {
    /** What marks a column as the pickup's. */
    public static final String PICKUP =
            "pick ?up|pu|collect|collection|origin|sender|shipper|consignor|loading|abhol\\w*";

    /** What marks a time or a date as a record of the past, and not as a rule. */
    public static final String RECORD =
            "created|creation|ordered|placed|order (?:date|time|day)|date of order|purchased?|sale|updated|modified|printed|exported|imported|invoice|invoiced|actual|paid|payment|billing|birth\\w*|dob|timestamp|received|submitted|bestell\\w*|rechnung\\w*";

    /** What marks a column as one that people read, and that holds no rule. */
    public static final String FOR_PEOPLE =
            "notes?|comments?|remarks?|instructions?|description|message|memo|name|customer|company|contact|phone|mobile|cell|tel|telephone|fax|e ?mail|id|no|nr|number|ref|reference|code|sku|barcode|tracking|product|item|lineitem|floor|flat|apartment|apt|suite|unit|door|gate|pin|amount|price|cost|value|total|subtotal|revenue|^shipping$|cod|cash|tax\\w*|vat|discount|fee|tip|balance|currency|marketing|newsletter|make|model|year|colou?r|plate|reg|registration|vin|bemerkung\\w*|telefon|kunde";

    public static final String GEOGRAPHY = "state|country|province|county|city|town|zip|post\\w*|plz";

    /** Opens a phrase for a time, and rules out the headings of other times. */
    static final String NOT_ANOTHER_TIME =
            "^(?!.*\\b(?:amount|price|cost|balance|cash|distance|km|miles|break|lunch|closed|created|placed|ordered|updated|pick ?up|actual|2|second|2nd)\\b).*\\b";

    private Words() {}
}
