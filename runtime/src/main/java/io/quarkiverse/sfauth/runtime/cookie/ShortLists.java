package io.quarkiverse.sfauth.runtime.cookie;

import java.util.ArrayList;
import java.util.List;

/** For the lists of one request, which nearly always hold one item, and then need no array and no copy. */
public final class ShortLists {
    private ShortLists() {}

    /** Begin with {@code List.of()}, and keep only the result. */
    public static <T> List<T> with(List<T> list, T item) {
        if (list.isEmpty()) {
            return List.of(item);
        }
        List<T> longer = list.size() == 1 ? new ArrayList<>(list) : list;
        longer.add(item);
        return longer;
    }
}
