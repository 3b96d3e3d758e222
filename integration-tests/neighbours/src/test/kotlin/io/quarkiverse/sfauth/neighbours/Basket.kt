package io.quarkiverse.sfauth.neighbours

data class Basket(val owner: String, val lines: List<Line>, val isGift: Boolean, val wrapping: Wrapping? = null) {
    val count = lines.size
}

data class Line(val xCode: String)

/** With a default for every parameter, it also has a constructor with none. */
data class Wrapping(val isRed: Boolean = false, val xSize: Int = 0)
