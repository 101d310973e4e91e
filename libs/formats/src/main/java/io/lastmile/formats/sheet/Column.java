package io.lastmile.formats.sheet;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** What a column can mean, and its usual names in order of preference. */
enum Column {
    ID("id stopid orderid vehicleid courierid stop order vehicle courier customerid ref reference no nr name customer"),
    LABEL("label address streetaddress street name customer"),
    KIND("kind type role depot isdepot"),
    LAT("lat latitude dropofflat customerlat deliverylat startlat homelat"),
    LON(
            "lon lng long longitude dropofflon dropofflng customerlon customerlng deliverylon deliverylng startlon startlng homelon"),
    X("x xcoord easting"),
    Y("y ycoord northing"),
    END_LAT("endlat endlatitude"),
    END_LON("endlon endlng endlongitude"),
    END_X("endx"),
    END_Y("endy"),
    SERVICE("service servicetime serviceduration duration stoptime dwell dwelltime"),
    JUMPER_SAVING("jumpersaving jumper"),
    HELPER_FACTOR("helperfactor"),
    LOAD("load demand quantity qty parcels packages"),
    WEIGHT("weight maxweight weightcapacity"),
    VOLUME("volume maxvolume volumecapacity"),
    EARLIEST("earliest windowstart twstart timewindowstart windowfrom readytime open opens from start starttime"),
    LATEST(
            "latest windowend twend timewindowend windowto duedate duetime due deadline close closes until to end endtime"),
    WINDOW("window timewindow"),
    ALLOWED("allowed allowedvehicles"),
    SKIP_COST("skipcost penalty"),
    PLACED("placed placedat placementtime ordertime ordered orderedat"),
    READY("ready readyat readytime"),
    RESTAURANT("restaurant restaurantid restaurantname pickup"),
    RESTAURANT_LAT("restaurantlat restaurantlatitude pickuplat pickuplatitude"),
    RESTAURANT_LON("restaurantlon restaurantlng restaurantlongitude pickuplon pickuplng pickuplongitude"),
    RESTAURANT_X("restaurantx pickupx"),
    RESTAURANT_Y("restauranty pickupy"),
    COUNT("count number"),
    CAPACITY("capacity maxload"),
    START_AT("startat startplace at depot start"),
    END_AT("endat endplace end"),
    SHIFT("shift hours"),
    SHIFT_START("shiftstart on ontime starttime from start"),
    SHIFT_END("shiftend off offtime endtime until to end"),
    MAX_STOPS("maxstops"),
    FIXED_COST("fixedcost"),
    PER_DISTANCE("perdistance perkm costperkm"),
    PER_HOUR("perhour costperhour"),
    PAY_DETOUR_ONLY("paydetouronly"),
    GUARANTEED_PER_HOUR("guaranteedperhour guarantee guaranteedpay perhour");

    private final String names;

    Column(String names) {
        this.names = names;
    }

    List<String> names() {
        return List.of(names.split(" ", -1));
    }

    /** As users write it in {@code --column}, and as the JSON format does. */
    String field() {
        return Pattern.compile("_(.)")
                .matcher(name().toLowerCase(Locale.ROOT))
                .replaceAll(match -> match.group(1).toUpperCase(Locale.ROOT));
    }
}
