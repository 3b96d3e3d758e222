package io.quarkiverse.sfauth.neighbours

data class Basket(val owner: String, val lines: List<Line>, val isGift: Boolean, val note: String? = null) {
    val count = lines.size
}

data class Line(val xCode: String)
